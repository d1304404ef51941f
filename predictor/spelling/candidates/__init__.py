"""The changes that may mend a passage, and the few that are worth ranking."""
