"""Simulated users at the real board."""
