"""Opening a file, whatever its format, as grids of untyped cells."""
