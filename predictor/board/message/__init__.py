"""The message in hand: writing it, what is offered for it, and where it goes."""
