"""Candidates, the error channel, and findings."""
