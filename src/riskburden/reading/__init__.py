"""Reading an input folder and checking it row by row."""
