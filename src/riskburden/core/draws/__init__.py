"""Seeding, storing, summing and summarising draws."""
