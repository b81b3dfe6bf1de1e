"""`riskburden build` and `riskburden check`: dbt, on only the steps that have input."""
