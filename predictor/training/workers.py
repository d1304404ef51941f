"""Running steps in this process, on every core, or on a Dask cluster."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import ExitStack
from itertools import chain, islice
from typing import Any, Self, TypeVar, cast

from predictor.errors import PredictorError, log, missing_extra

T = TypeVar("T")


_RESERVED = 200 << 20  # For the main process and its vocabulary.
_WORKER = 60 << 20  # An idle worker.
_SHARD = 120 << 20  # Tokenizing or dealing one shard.


class Workers:
    def __init__(self, memory: int, jobs: int | None = None, scheduler: str | None = None) -> None:
        if memory < _RESERVED + _SHARD:
            raise PredictorError(f"training needs a memory budget of {(_RESERVED + _SHARD) >> 20}M")
        self._spare = memory - _RESERVED
        self._jobs = max(min(jobs or os.cpu_count() or 1, self._spare // (_WORKER + _SHARD)), 1)
        self._stack = ExitStack()
        self._remote = bool(scheduler)
        self._executor = self._connect(scheduler) if scheduler else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def map(
        self, step: Callable[..., T], tasks: Iterable[tuple[Any, ...]], needs: int = _SHARD
    ) -> Iterator[T]:
        """Results in order. No more tasks run at once than fit, if each `needs` so many bytes."""
        at_once = 4 * self._jobs
        if not self._remote:
            if needs > self._spare:
                log.warning(
                    "counting the most frequent word needs --memory %dM", (needs + _RESERVED) >> 20
                )
            if (fitting := (self._spare - self._jobs * _WORKER) // max(needs, 1)) < self._jobs:
                at_once = max(fitting, 1)
        tasks = iter(tasks)
        first = list(islice(tasks, 2))
        if self._executor is None and (self._jobs == 1 or len(first) < 2):
            yield from (step(*task) for task in chain(first, tasks))
            return
        executor = self._executor or self._start()
        running: deque[Future[T]] = deque()
        try:
            for task in chain(first, tasks):
                running.append(executor.submit(step, *task))
                if len(running) >= at_once:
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

        pool = ProcessPoolExecutor(self._jobs, initializer=_ignore_interrupts)
        self._stack.callback(pool.shutdown, kill_workers=True)
        self._executor = pool
        return self._executor

    def _connect(self, scheduler: str) -> Executor:
        try:
            from distributed import Client
        except ImportError:
            raise missing_extra("--scheduler", "cluster") from None
        try:
            client = self._stack.enter_context(Client(scheduler, timeout=10, set_as_default=False))
        except (OSError, ValueError) as error:
            raise PredictorError(f"no Dask scheduler answers at {scheduler}: {error}") from None
        self._jobs = max(sum(client.nthreads().values()), 1)
        return cast(Executor, client.get_executor(pure=False))


def _ignore_interrupts() -> None:
    import signal

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent stops them, without tracebacks.
