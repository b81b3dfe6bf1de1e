"""Exposure from surveys: the general steps, which serve any indicator."""
