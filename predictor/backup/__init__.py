"""Carrying the user's settings, lists and learnt words to another machine."""
