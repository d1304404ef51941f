"""Vocabulary, counts, the back-off table and their files."""
