"""Which files a command is to go through."""
