"""A pool of worker processes that can always be stopped."""

import signal
import warnings
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import Any

# Unlike multiprocessing, loky does not run the caller's script again in each worker.
from loky import ProcessPoolExecutor
from loky.backend.context import LokyContext
from loky.backend.process import LokyProcess

from predictor.support.interrupts import interrupts_deferred


class _Worker(LokyProcess):  # type: ignore[misc]
    def kill(self) -> None:
        # loky kills through psutil or pgrep, and a slim container has neither. It then calls this
        # method, which its own processes cannot carry out, and waits for them for ever.
        self.terminate()


class _Context(LokyContext):  # type: ignore[misc]
    Process = _Worker


class _Pool(ProcessPoolExecutor):  # type: ignore[misc]
    def submit(self, *arguments: Any, **named: Any) -> Any:
        # This may start workers, which would print tracebacks if Ctrl-C met them starting.
        with interrupts_deferred():
            return super().submit(*arguments, **named)


@contextmanager
def process_pool(size: int) -> Iterator[Executor]:
    """A pool whose workers are killed when the block ends, whatever they are doing."""
    # Our workers start no processes, so it is no loss that loky cannot look for any.
    warnings.filterwarnings("ignore", "Failed to kill subprocesses", module="loky")
    pool = _Pool(size, context=_Context(), initializer=_ignore_interrupts)
    try:
        yield pool
    finally:
        pool.shutdown(kill_workers=True)


def _ignore_interrupts() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent stops them, without tracebacks.
