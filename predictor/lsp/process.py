"""What each of the server's two processes needs of its interpreter."""

import gc
import os
import sys
from typing import BinaryIO


def take_output() -> BinaryIO:
    """Standard output, for the caller alone. What anyone else prints goes to standard error."""
    sys.stdout.flush()
    output = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return output


def freeze_heap() -> None:
    """Leave what is loaded out of later collections, each of which would walk the vocabulary."""
    gc.unfreeze()  # A model that has been replaced must still be freed.
    gc.collect()
    gc.freeze()
