"""Showing a file's findings: reports, diffs and the review."""
