"""Running steps in this process, on every core, or on a Dask cluster."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import ExitStack
from itertools import chain, islice
from typing import Any, Self, TypeVar

from predictor.errors import PredictorError

T = TypeVar("T")


class Workers:
    def __init__(self, jobs: int | None = None) -> None:
        self.jobs = jobs or os.cpu_count() or 1
        self._stack = ExitStack()
        self._executor: Executor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def map(self, step: Callable[..., T], tasks: Iterable[tuple[Any, ...]]) -> Iterator[T]:
        """Results in order. Only a few tasks are taken ahead, which bounds memory."""
        tasks = iter(tasks)
        first = list(islice(tasks, 2))
        if self._executor is None and (self.jobs == 1 or len(first) < 2):
            yield from (step(*task) for task in chain(first, tasks))
            return
        executor = self._executor or self._start()
        running: deque[Future[T]] = deque()
        try:
            for task in chain(first, tasks):
                running.append(executor.submit(step, *task))
                if len(running) > 2 * self.jobs:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        except BrokenExecutor:
            raise PredictorError(
                "a worker died, maybe for lack of memory; lower --memory"
            ) from None

    def _start(self) -> Executor:
        # Unlike multiprocessing, loky does not run the caller's script again in each worker.
        from loky import ProcessPoolExecutor

        pool = ProcessPoolExecutor(self.jobs, initializer=_ignore_interrupts)
        self._stack.callback(pool.shutdown, kill_workers=True)
        self._executor = pool
        return self._executor


def _ignore_interrupts() -> None:
    import signal

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent stops them, without tracebacks.
