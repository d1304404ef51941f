"""Keeping standard output for a protocol."""

import os
import sys
from typing import BinaryIO


def take_output() -> BinaryIO:
    """Standard output, for the caller alone. What anyone else prints goes to standard error."""
    sys.stdout.flush()
    output = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return output
