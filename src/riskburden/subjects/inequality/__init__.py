"""How the attributable burden differs between groups that are ranked by deprivation."""
