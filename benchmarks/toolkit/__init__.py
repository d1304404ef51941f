"""Training n-gram models, and scoring text with them."""
