"""Suggestions: the keys that they save, their speed, and what learning adds."""
