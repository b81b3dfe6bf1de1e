"""Matching each cell with its inputs, which SQL does."""
