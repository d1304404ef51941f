"""The settings and files that a carer edits."""
