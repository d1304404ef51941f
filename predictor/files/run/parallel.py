"""Doing a step for many jobs on every core, with the results in the order of the jobs."""

import gc
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from predictor.support.interrupts import interrupts_deferred

if TYPE_CHECKING:
    from concurrent.futures import Future

Job = TypeVar("Job")
Result = TypeVar("Result")
Tag = TypeVar("Tag")

# In characters of text. A worker must have so much to do to earn its start; a fresh process has to
# load the model, and a forked one has not.
WORTH_FORKING, WORTH_SPAWNING = 60_000, 250_000
BATCH = 25_000  # Jobs are sent so many at a time, since each message has its cost.
_BATCHES_AHEAD = 8  # For each worker, so that one long job leaves no other worker idle.
_MOST_WORKERS = 61  # Windows can wait for no more.

_step: Callable[[Any], Any]  # A worker's own.


def workers_for(sizes: Sequence[int]) -> int:
    """How many processes should share jobs of these sizes."""
    worth = sum(sizes) // (WORTH_FORKING if can_fork() else WORTH_SPAWNING)
    return max(min(worth, len(sizes), usable_cores(), _MOST_WORKERS), 1)


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def can_fork() -> bool:
    """Windows cannot, macOS's libraries do not survive it, and a thread's locks would not."""
    return sys.platform == "linux" and threading.active_count() == 1


def in_order(
    step: Callable[[Job], Result], jobs: Iterable[tuple[Tag, Job, int]], workers: int
) -> Iterator[tuple[Tag, Result]]:
    """Each job's tag and result. A job comes with its tag, which stays here, and its size.

    Where processes cannot be forked, `step` is pickled once for each. With one worker, no job is
    taken before its result is asked for.
    """
    if workers == 1:
        for tag, job, _ in jobs:
            yield tag, step(job)
        return
    with interrupts_deferred():
        pool = _Pool(step, workers)
    waiting: deque[tuple[list[Tag], Callable[[], list[Result]]]] = deque()
    try:
        for tags, batch in _batches(jobs):
            waiting.append((tags, pool.submit(batch)))
            if len(waiting) >= _BATCHES_AHEAD * workers:
                tags, results = waiting.popleft()
                yield from zip(tags, results(), strict=True)
        while waiting:
            tags, results = waiting.popleft()
            yield from zip(tags, results(), strict=True)
    finally:
        pool.close()


def _batches(jobs: Iterable[tuple[Tag, Job, int]]) -> Iterator[tuple[list[Tag], list[Job]]]:
    tags: list[Tag] = []
    batch: list[Job] = []
    batch_size = 0
    for tag, job, size in jobs:
        tags.append(tag)
        batch.append(job)
        batch_size += size
        if batch_size >= BATCH:
            yield tags, batch
            tags, batch, batch_size = [], [], 0
    if batch:
        yield tags, batch


class _Pool(Generic[Job, Result]):
    """If processes cannot be started, or one is killed, this process does what is left."""

    def __init__(self, step: Callable[[Job], Result], workers: int) -> None:
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        self._step = step
        self._executor: ProcessPoolExecutor | None = None
        context = get_context("fork" if can_fork() else "spawn")
        try:
            self._executor = ProcessPoolExecutor(workers, context, _start_worker, (step,))
        except (OSError, NotImplementedError):  # Some containers have no semaphores.
            return

    def submit(self, batch: list[Job]) -> Callable[[], list[Result]]:
        """Start on a batch. The function that is returned waits for its results."""
        from concurrent.futures import BrokenExecutor

        future: Future[list[Result]] | None = None
        if self._executor:
            try:
                # This may start the workers. Python drops a KeyboardInterrupt that comes in a
                # fork's hooks, and a pool that is half started cannot be shut down.
                with interrupts_deferred():
                    future = self._executor.submit(_do_batch, batch)
            except (OSError, BrokenExecutor):
                self._executor.shutdown()
                self._executor = None

        def results() -> list[Result]:
            if future and not isinstance(future.exception(), BrokenExecutor):
                return future.result()
            return [self._step(job) for job in batch]

        return results

    def close(self) -> None:
        if self._executor:
            self._executor.shutdown(cancel_futures=True)


def _start_worker(step: Callable[[Any], Any]) -> None:
    global _step
    _step = step
    gc.freeze()  # What was inherited need not be searched for cycles, nor copied by that search.
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent stops them, without tracebacks.
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A worker would otherwise wait for ever for a parent that was killed."""
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _do_batch(batch: list[Any]) -> list[Any]:
    return [_step(job) for job in batch]
