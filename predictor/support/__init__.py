"""Small tools that know nothing of language: files, processes, progress bars and TOML."""
