"""Policies over time: a population aged year by year, as today and under a scenario."""
