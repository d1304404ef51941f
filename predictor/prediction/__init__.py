"""The mixture of models."""
