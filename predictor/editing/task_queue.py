"""Slow work, done in order on another thread so that keys never wait for it."""

from collections.abc import Callable
from queue import Queue, SimpleQueue
from threading import Thread
from typing import Any, TypeVar

from predictor.errors import file_errors

T = TypeVar("T")
_Callback = Callable[[Any], object]
_Task = tuple[Callable[[], Any], _Callback]


class TaskQueue:
    """One worker thread, which runs tasks in the order that they were started.

    Callbacks run only in `collect`, so a screen's state changes on one thread. A task that
    raises has `failed` called with the exception, in place of its own callback.
    """

    def __init__(self, failed: Callable[[Exception], object]) -> None:
        self._failed = failed
        self._waiting: Queue[_Task | None] = Queue()  # None ends the thread.
        self._results: SimpleQueue[tuple[_Callback, Any]] = SimpleQueue()
        Thread(target=self._work, daemon=True).start()

    @property
    def is_busy(self) -> bool:
        return bool(self._waiting.unfinished_tasks)

    def start(self, work: Callable[[], T], then: Callable[[T], object] = lambda _: None) -> None:
        """Queue `work`. Once it has ended, `collect` calls `then` with its result."""
        self._waiting.put((work, then))

    def post(self, then: Callable[[T], object], result: T) -> None:
        """From any thread: have `collect` call `then` with `result`."""
        self._results.put((then, result))

    def collect(self) -> bool:
        """Run the callbacks of the tasks that have ended. Returns whether there were any."""
        ended = not self._results.empty()
        while not self._results.empty():
            then, result = self._results.get()
            then(result)
        return ended

    def finish(self) -> None:
        """Wait for every task, and for any that their callbacks start."""
        self._waiting.join()
        while self.collect():
            self._waiting.join()

    def close(self) -> None:
        """Let the thread end after the queued tasks. This does not wait."""
        self._waiting.put(None)

    def _work(self) -> None:
        for work, then in iter(self._waiting.get, None):
            try:
                with file_errors():
                    self._results.put((then, work()))
            except Exception as error:
                self._results.put((self._failed, error))
            finally:
                self._waiting.task_done()
