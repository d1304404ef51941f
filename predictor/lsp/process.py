"""What each of the server's two processes needs of its interpreter."""

import gc
import os
import sys
from importlib import import_module
from typing import BinaryIO


def take_output() -> BinaryIO:
    """Standard output, for the caller alone. What anyone else prints goes to standard error."""
    sys.stdout.flush()
    output = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return output


def load_numpy() -> None:
    """To be called before a thread reads standard input.

    On Windows, loading NumPy waits for any read of a piped standard input to end.
    """
    import_module("numpy")


def freeze_heap() -> None:
    """Leave what is loaded out of later collections, each of which would walk the vocabulary."""
    gc.unfreeze()  # A model that has been replaced must still be freed.
    gc.collect()
    gc.freeze()
