{{ weighted_calculations(served_cell_parts()) }}
