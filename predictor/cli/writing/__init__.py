"""The commands that help someone write or speak."""
