"""Decoding, tokens, sentences and case."""
