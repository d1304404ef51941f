"""Telling a meant press from a tremor or a held key. Terminals report no release."""

from collections.abc import Callable

# A held key repeats after up to a second, and then many times a second.
_FIRST_REPEAT = 1.05
_NEXT_REPEAT = 0.15
_QUICKEST_STEP = 0.095  # Longer than a bounce or a usual key repeat, shorter than a quick tap.
_TREMOR_GUARD = 0.5  # A guard this long was set for a tremor, and holds for steps too.


class Switch:
    """Presses less than `guard` apart are one press.

    A press soon after another may be a held key's first repeat. It waits a moment, and is dropped
    if a second repeat follows.
    """

    def __init__(self, guard: float, clock: Callable[[], float], *, steps: bool = False) -> None:
        """A switch that `steps` is tapped quickly on purpose, and a step too many does no harm."""
        self._guard = guard
        self._repeat = _NEXT_REPEAT
        if steps and 0 < guard < _TREMOR_GUARD:
            self._guard = self._repeat = _QUICKEST_STEP
        self._clock = clock
        self._last = float("-inf")
        self._waiting: Callable[[], object] | None = None

    @property
    def is_undecided(self) -> bool:
        return self._waiting is not None

    def press(self, action: Callable[[], object]) -> None:
        self.tick()
        now = self._clock()
        gap = now - self._last
        self._last = now
        if not self._guard or gap > max(_FIRST_REPEAT, self._guard):
            action()
        elif gap >= max(self._guard, self._repeat):
            self._waiting = action
        else:
            self._waiting = None  # A bounce, or a held key's second repeat.

    def tick(self) -> bool:
        """Returns whether a waiting press took effect."""
        return self._clock() >= self._last + self._repeat and self.decide()

    def decide(self) -> bool:
        """Let a waiting press take effect now. Returns whether there was one."""
        action = self._waiting
        self._waiting = None
        if action:
            action()
        return action is not None
