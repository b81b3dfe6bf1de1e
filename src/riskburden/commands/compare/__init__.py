"""`riskburden compare`: what differs between two warehouses."""
