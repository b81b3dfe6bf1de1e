"""Draws: how they are seeded, shaped and stored."""
