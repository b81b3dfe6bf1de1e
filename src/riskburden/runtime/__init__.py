"""The warehouse file, its locks, and the threads that work on it."""
