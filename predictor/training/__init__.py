"""From text to a model file: shard, count, merge."""
