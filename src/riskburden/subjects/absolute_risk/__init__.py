"""Outcomes with no baseline burden, whose cases follow from exposure alone."""
