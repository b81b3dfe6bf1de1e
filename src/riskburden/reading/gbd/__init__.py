"""The files that IHME publishes for the Global Burden of Disease study, read as they come."""
