"""Groups of places and of causes, beside the hierarchies, and subgroups of people within places."""
