"""The formats of `check`. Each module's `lines` turns a run's results into the lines to print."""
