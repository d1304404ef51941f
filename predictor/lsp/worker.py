"""The checking process: it answers one job at a time, and ends when its input does."""

import _thread
import gc
import os
import pickle
import signal
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from queue import SimpleQueue
from threading import Thread
from typing import Any, BinaryIO

from predictor.errors import PredictorError, file_errors
from predictor.lsp.jobs import HEADER, Abandon, Accept, Failure, Learn, framed
from predictor.lsp.process import freeze_heap, load_numpy, take_output


class _Abandoned(BaseException):
    """Not an Exception, so that nothing on its way takes it for a fault."""


class _Inbox:
    """Reads the server's messages on a thread, so that one can end the check in hand.

    A long text takes most of a second to check, and the next edit must not wait for that. The
    corrector has no steps to stop between, so it is interrupted as Ctrl-C would interrupt it.
    """

    def __init__(self, source: BinaryIO) -> None:
        self.messages: SimpleQueue[Any] = SimpleQueue()
        self._is_abandoned = self._may_interrupt = False
        signal.signal(signal.SIGINT, self._interrupt)
        Thread(target=self._read, args=(source,), daemon=True).start()

    @contextmanager
    def interruptible(self) -> Iterator[None]:
        try:
            self._may_interrupt = True
            self._interrupt()
            yield
        finally:
            self._may_interrupt = False

    def _interrupt(self, *_: object) -> None:
        if self._may_interrupt and self._is_abandoned:
            self._may_interrupt = False
            raise _Abandoned

    def _read(self, source: BinaryIO) -> None:
        last_job = None
        with suppress(EOFError, pickle.UnpicklingError):
            while header := source.read(HEADER):
                message = pickle.loads(source.read(int.from_bytes(header)))
                self._is_abandoned = isinstance(message, Abandon)
                if self._is_abandoned:
                    _thread.interrupt_main()
                else:
                    last_job = message
                    self.messages.put(message)
        # The server has gone, perhaps at "save and quit". Only learning is worth finishing.
        if not isinstance(last_job, Learn | Accept):
            os._exit(0)
        self.messages.put(None)


def main() -> None:
    output = take_output()
    if hasattr(os, "nice"):
        os.nice(2)  # Where they share a core, completion comes first.
    gc.set_threshold(100_000)
    load_numpy()
    inbox = _Inbox(sys.stdin.buffer)

    from predictor.lsp.job_runner import JobRunner

    runner = JobRunner(inbox.messages.get(), inbox.interruptible, freeze_heap)
    with suppress(PredictorError, OSError):  # The first job will meet the fault again, and tell it.
        runner.checker()
    for job in iter(inbox.messages.get, None):
        answer: object
        try:
            with file_errors():
                answer = runner.do(job)
        except _Abandoned:
            answer = Abandon()
        except PredictorError as error:
            answer = Failure(str(error))
        except Exception as error:
            traceback.print_exc()
            answer = Failure(f"the checker failed ({error!r})")
        try:
            output.write(framed(answer))
            output.flush()
        except BrokenPipeError:
            os._exit(0)


if __name__ == "__main__":
    main()
