"""The mixture of models, and the ranking of suggestions."""
