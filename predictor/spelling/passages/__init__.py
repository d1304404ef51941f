"""A passage's tokens, and which of them may be corrected."""
