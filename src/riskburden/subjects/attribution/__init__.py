"""Population attributable fractions for continuous exposures."""
