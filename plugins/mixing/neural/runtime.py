"""Using ONNX Runtime quietly, and from any thread."""

import atexit
import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Condition

# The runtime reports its use to its maker, unless this is set before it is imported.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

import onnxruntime

from predictor import PredictorError

OrtValue = onnxruntime.OrtValue
_ERRORS_ONLY = 3


class _Calls:
    """Lets the runtime finish before Python exits, which aborts if a screen's thread is in it."""

    def __init__(self) -> None:
        self._changed = Condition()
        self._running, self._is_exiting = 0, False

    @contextmanager
    def one(self) -> Iterator[None]:
        with self._changed:
            if self._is_exiting:
                raise PredictorError("the program is ending")
            self._running += 1
        try:
            yield
        finally:
            with self._changed:
                self._running -= 1
                self._changed.notify_all()

    def finish(self) -> None:
        with self._changed:
            self._is_exiting = True
            self._changed.wait_for(lambda: not self._running)


_calls = _Calls()
in_the_runtime = _calls.one
atexit.register(_calls.finish)


def open_session(graph: Path, threads: int) -> "onnxruntime.InferenceSession":
    onnxruntime.disable_telemetry_events()  # Some Windows builds ignore the variable.
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = threads
    options.log_severity_level = _ERRORS_ONLY
    options.enable_cpu_mem_arena = False  # It would keep the largest run's memory for good.
    # Idle threads would otherwise spin, and take the core that the screen needs.
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    return onnxruntime.InferenceSession(graph, options, ["CPUExecutionProvider"])


def return_freed_memory() -> None:
    """Loading leaves about 70 MB of holes in the heap, which glibc would keep."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
