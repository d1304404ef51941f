"""The corrector: its accuracy, its confidence and its speed."""
