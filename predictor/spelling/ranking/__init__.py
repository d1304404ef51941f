"""How likely each proposed change is to be right."""
