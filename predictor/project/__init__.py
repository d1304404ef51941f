"""What a user's project says about its files: settings, word lists and the baseline."""
