"""Progress bars on standard error, for work that turns out to take a while."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Advance = Callable[[float], object]

# The command line turns this on; a library call and a full-screen program stay quiet.
shown = ContextVar("shown", default=False)
# A full-screen program hears of the label and the fraction done instead.
listener = ContextVar[Callable[[str, float], object] | None]("listener", default=None)


@contextmanager
def progress(label: str, total: float | None, unit: str = "") -> Iterator[Advance]:
    if (tell := listener.get()) and total:
        done = 0.0

        def advance(amount: float) -> None:
            nonlocal done
            done += amount
            tell(label, done / total)

        yield advance
        return
    if not (shown.get() and sys.stderr.isatty()):
        yield lambda _: None
        return
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # With its thread running, no worker could be forked.
    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}" if total else None
    with tqdm(
        desc=label,
        total=total,
        unit=unit,
        unit_scale=True,
        bar_format=layout,
        delay=0.5,
        leave=False,
    ) as bar:
        yield bar.update
