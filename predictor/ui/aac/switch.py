"""Telling a meant press from a tremor or a held key. Terminals report no release."""

from collections.abc import Callable

# A held key repeats after up to a second, and then many times a second.
_FIRST_REPEAT, _NEXT_REPEAT = 1.05, 0.15


class Switch:
    """Presses less than `guard` apart are one press.

    A press soon after another may be a held key's first repeat. It waits a moment, and is dropped
    if a second repeat follows.
    """

    def __init__(self, guard: float, clock: Callable[[], float]) -> None:
        self._guard, self._clock, self._last = guard, clock, float("-inf")
        self._waiting: Callable[[], object] | None = None

    @property
    def is_undecided(self) -> bool:
        return self._waiting is not None

    def press(self, action: Callable[[], object]) -> None:
        self.tick()
        gap, self._last = self._clock() - self._last, self._clock()
        if not self._guard or gap > max(_FIRST_REPEAT, self._guard):
            action()
        else:
            self._waiting = action if gap >= max(self._guard, _NEXT_REPEAT) else None

    def tick(self) -> bool:
        """Returns whether a waiting press took effect."""
        if not self._waiting or self._clock() < self._last + _NEXT_REPEAT:
            return False
        action, self._waiting = self._waiting, None
        action()
        return True
