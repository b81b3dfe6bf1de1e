"""Copies of the marts for BI tools and spreadsheets."""
