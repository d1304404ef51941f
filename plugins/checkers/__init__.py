"""Checkers that stand beside the spelling checker."""
