"""The commands that check and correct files."""
