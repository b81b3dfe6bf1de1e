"""Expected prevalence and forecasts, from the estimates of an indicator."""
