"""Telling a meant touch from a tremor."""

from collections.abc import Callable


class TouchGuard:
    """Touches on one cell count once within the guard. One that is ignored does not restart it."""

    def __init__(self, clock: Callable[[], float]) -> None:
        self._clock = clock
        self._page: object = None
        self._cell: object = None
        self._time = float("-inf")

    def allows(self, page: object, cell: object, guard: float) -> bool:
        """If the last touch turned the page, any cell may now be under the same finger."""
        now = self._clock()
        is_same_spot = page != self._page or cell == self._cell
        if is_same_spot and now - self._time < guard:
            return False
        self._page = page
        self._cell = cell
        self._time = now
        return True
