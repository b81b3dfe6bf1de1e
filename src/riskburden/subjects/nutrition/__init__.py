"""What is particular to the nutrition indicators."""
