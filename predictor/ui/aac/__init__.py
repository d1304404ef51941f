"""The board for people who cannot use a keyboard."""
