"""Adapters that give other programs our command line. README.md says how to install those.

Each is run as a script, perhaps by a peer's own Python, so it imports nothing of this repository.
"""
