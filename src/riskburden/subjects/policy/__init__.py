"""Scenarios and mediation. Their numerics are those of attribution."""
