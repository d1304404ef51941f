"""The grammar tagger of `--thorough`: RoBERTa, and a small change to it that we trained."""
