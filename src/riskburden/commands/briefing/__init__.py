"""`riskburden briefing`: two pages on one place, and the parts of a paper, as a Word file."""
