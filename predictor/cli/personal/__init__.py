"""The commands for what is learnt from the user."""
