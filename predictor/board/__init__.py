"""The board for people who cannot use a keyboard, as a state machine with no screen in it."""
