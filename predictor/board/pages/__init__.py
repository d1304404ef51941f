"""The pages of the board, and the cells on them."""
