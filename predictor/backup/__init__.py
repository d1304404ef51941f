"""Carrying the user's settings, lists and learnt words to another machine."""

# In the user's folder while a restore is under way, and so after one was killed.
RESTORING_LOCK, UNFINISHED = ".restoring.lock", ".restoring.zip"
