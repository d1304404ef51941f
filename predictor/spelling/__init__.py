"""The spelling checker: from a passage of prose to its misspelt and misused words."""
