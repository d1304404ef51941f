"""What is known of words and of how they are misspelt."""
