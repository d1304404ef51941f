"""Programs that build lexicons/en. Run them as `python -m scripts.NAME`."""
