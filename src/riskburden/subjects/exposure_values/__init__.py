"""Summary exposure values."""
