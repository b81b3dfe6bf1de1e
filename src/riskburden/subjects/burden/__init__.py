"""Telling the totals in a table of counts from their parts."""
