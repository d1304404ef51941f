"""The language server. Completion runs in its own process, and checking in a second one."""
