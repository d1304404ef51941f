"""Runs `predictor` with a web board on which nothing happens until a test makes it.

The time, in seconds, is the size of the file $CLOCK, which can never be read half written.
"""

import os
import sys
from pathlib import Path
from types import SimpleNamespace

from predictor.cli.main import main
from predictor.cli.writing import aac
from predictor.editing.assistant import Assistant
from predictor.ui.web_board import sockets

if __name__ == "__main__":
    clock = Path(os.environ["CLOCK"])
    aac.time = SimpleNamespace(monotonic=lambda: clock.stat().st_size)
    sockets._HELLO_SECONDS = sockets._PING_SECONDS = 600
    # Learning ends on another thread, and would change the words under a later test's finger.
    Assistant.learn = lambda *_, **__: None
    sys.exit(main(sys.argv[1:]))
