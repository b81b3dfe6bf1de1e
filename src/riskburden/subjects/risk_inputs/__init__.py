"""Exposure, relative risks and TMRELs, whoever made them."""
