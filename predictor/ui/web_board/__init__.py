"""The board in a browser: a server over the board's state machine, and a thin page."""
