"""Terminal-free editing logic, and the prompt_toolkit screens over it."""
