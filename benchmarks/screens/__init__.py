"""The language server and the two boards, worked as a user would work them."""
