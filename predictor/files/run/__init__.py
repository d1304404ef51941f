"""Checking many files at once, on every core."""
