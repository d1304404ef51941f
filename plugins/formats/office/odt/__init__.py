"""OpenDocument's .odt."""
