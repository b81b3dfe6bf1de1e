"""`riskburden explain`: where one number of aggregated_paf came from."""
