"""What Undo can take back, the latest last."""

from collections import deque
from collections.abc import Callable
from itertools import takewhile
from typing import NamedTuple

_MOST_STEPS = 1000


class _Step(NamedTuple):
    text: str  # What it would bring back.
    take_back: Callable[[], object]


class UndoHistory:
    def __init__(self) -> None:
        self._steps = deque[_Step](maxlen=_MOST_STEPS)

    def add(self, text: str, take_back: Callable[[], object]) -> None:
        self._steps.append(_Step(text, take_back))

    def extend_last(self, text: str, take_back: Callable[[], object]) -> None:
        """Have the latest step take back something more."""
        last = self._steps.pop()

        def take_both_back() -> None:
            last.take_back()
            take_back()

        self.add(f"{last.text}\n{text}", take_both_back)

    def undo(self) -> None:
        if self._steps:
            self._steps.pop().take_back()

    def forget(self, is_forgotten: Callable[[str], bool]) -> None:
        """Drop the latest step that would bring back a forgotten text, and all before it.

        Those hold that text as it was being written.
        """
        kept = takewhile(lambda step: not is_forgotten(step.text), reversed(self._steps))
        self._steps = deque(reversed(list(kept)), _MOST_STEPS)
