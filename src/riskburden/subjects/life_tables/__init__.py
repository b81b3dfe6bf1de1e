"""Life expectancy, and the probability of dying from 30 to 70."""
