"""Forecasts of the Socio-demographic Index and of its parts."""
