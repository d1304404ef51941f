"""Training the grammar checker. docs/data.md gives the commands in order."""
