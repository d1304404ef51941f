"""Slow work, done in order on another thread so that keys never wait for it."""

from collections.abc import Callable
from queue import Queue, SimpleQueue
from threading import Thread
from typing import Any, TypeVar

from predictor.errors import file_errors

T = TypeVar("T")


class Chores:
    """What follows a chore runs in `collect`, so a screen's state changes on one thread only."""

    def __init__(self, failed: Callable[[Exception], object]) -> None:
        self._failed = failed
        self._waiting: Queue[tuple[Callable[[], Any], Callable[[Any], object]] | None] = Queue()
        self._results: SimpleQueue[tuple[Callable[[Any], object], Any]] = SimpleQueue()
        Thread(target=self._work, daemon=True).start()

    @property
    def is_busy(self) -> bool:
        return bool(self._waiting.unfinished_tasks)

    def start(self, work: Callable[[], T], then: Callable[[T], object] = lambda _: None) -> None:
        self._waiting.put((work, then))

    def post(self, then: Callable[[T], object], result: T) -> None:
        """From any thread: have `collect` call `then`."""
        self._results.put((then, result))

    def collect(self) -> bool:
        """Returns whether any had ended."""
        ended = not self._results.empty()
        while not self._results.empty():
            then, result = self._results.get()
            then(result)
        return ended

    def finish(self) -> None:
        """Wait for them all, and for any that they lead to."""
        self._waiting.join()
        while self.collect():
            self._waiting.join()

    def close(self) -> None:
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
