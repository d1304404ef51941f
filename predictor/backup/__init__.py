"""Carrying the user's settings, lists and learnt words to another machine."""

UNFINISHED = ".restoring.zip"  # In the user's folder, while a restore is under way.
