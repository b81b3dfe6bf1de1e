"""A subject that exists only to test how one is added."""
