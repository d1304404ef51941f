"""Running steps in this process, on every core, or on a Dask cluster."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import ExitStack
from itertools import chain, islice
from typing import Any, Self, TypeVar

from predictor.errors import PredictorError, log
from predictor.training.cluster import Cluster

T = TypeVar("T")

_MAIN_PROCESS_BYTES = 200 << 20  # With its vocabulary.
_IDLE_WORKER_BYTES = 60 << 20
_SHARD_BYTES = 120 << 20  # For tokenizing or scattering one shard.
_TASKS_PER_JOB = 4  # Submitted ahead, so that no worker waits for its next.


class Workers:
    """Runs tasks within a budget of `memory` bytes. Processes start only when first needed."""

    def __init__(self, memory: int, jobs: int | None = None, scheduler: str | None = None) -> None:
        least_memory = _MAIN_PROCESS_BYTES + _SHARD_BYTES
        if memory < least_memory:
            raise PredictorError(f"training needs a memory budget of {least_memory >> 20}M")
        self._spare_bytes = memory - _MAIN_PROCESS_BYTES
        self._stack = ExitStack()
        self._cluster: Cluster | None = None
        self._executor: Executor | None = None
        if scheduler:
            self._cluster = Cluster(scheduler)
            self._stack.callback(self._cluster.close)
            self._executor = self._cluster.executor
            self._jobs = max(self._cluster.threads(), 1)
        else:
            wanted = jobs or os.cpu_count() or 1
            affordable = self._spare_bytes // (_IDLE_WORKER_BYTES + _SHARD_BYTES)
            self._jobs = max(min(wanted, affordable), 1)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def map(
        self,
        step: Callable[..., T],
        tasks: Iterable[tuple[Any, ...]],
        task_bytes: int = _SHARD_BYTES,
    ) -> Iterator[T]:
        """The result of `step(*task)` for each task, in order."""
        at_once = self._tasks_at_once(task_bytes)
        tasks = iter(tasks)
        first_two = list(islice(tasks, 2))
        tasks = chain(first_two, tasks)
        if self._executor is None and (self._jobs == 1 or len(first_two) < 2):
            for task in tasks:
                yield step(*task)
            return
        executor = self._executor or self._start_processes()
        running: deque[Future[T]] = deque()
        try:
            for task in tasks:
                running.append(executor.submit(step, *task))
                if len(running) >= at_once:
                    yield self._result(running.popleft())
            while running:
                yield self._result(running.popleft())
        except BrokenExecutor:
            raise PredictorError(
                "a worker died, maybe for lack of memory; lower --memory"
            ) from None

    def _tasks_at_once(self, task_bytes: int) -> int:
        """How many tasks to have under way: on this machine, no more than fit in the budget."""
        if self._cluster is None:
            if task_bytes > self._spare_bytes:
                megabytes = (task_bytes + _MAIN_PROCESS_BYTES) >> 20
                log.warning("counting the most frequent word needs --memory %dM", megabytes)
            free_bytes = self._spare_bytes - self._jobs * _IDLE_WORKER_BYTES
            fitting = free_bytes // max(task_bytes, 1)
            if fitting < self._jobs:
                return max(fitting, 1)
        return _TASKS_PER_JOB * self._jobs

    def _result(self, future: Future[T]) -> T:
        return self._cluster.result(future) if self._cluster else future.result()

    def _start_processes(self) -> Executor:
        from predictor.support.processes import process_pool

        self._executor = self._stack.enter_context(process_pool(self._jobs))
        return self._executor
