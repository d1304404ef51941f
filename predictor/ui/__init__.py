"""The screens: the editor and the board in a terminal, and the board in a browser."""
