"""The HTML report: one file, which works offline, of what the marts hold."""
