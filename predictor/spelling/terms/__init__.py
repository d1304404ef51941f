"""A project's own vocabulary."""
