"""From each cell's fractions and burden to every total, one place and year at a time."""
