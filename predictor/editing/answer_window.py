"""The short time after a key in which a slow plugin's answer may still change the offers."""

import math
from collections.abc import Callable

from predictor.editing.assistant import Assistant

# Seconds. With the drawing it stays under 80 ms, and nobody sees a word and reaches for it so soon.
UNNOTICED_SECONDS = 0.07
_LONGEST_TICK = 0.025  # Seconds. A screen ticks at least so often.


class AnswerWindow:
    """The offers change at most once after each key. A later answer is kept for the next key."""

    def __init__(self, assistant: Assistant, clock: Callable[[], float]) -> None:
        self._assistant = assistant
        self._clock = clock
        self._until = -math.inf

    def begin(self, seconds: float = UNNOTICED_SECONDS) -> None:
        """Open the window. Call it when a key has acted, before the offers are made."""
        self._assistant.take_readings()
        self._until = self._clock() + seconds

    def end(self) -> None:
        self._until = -math.inf

    def tick(self) -> bool:
        """Returns whether to make the offers again."""
        left = self._until - self._clock()
        more_may_come = self._assistant.is_reading and left > _LONGEST_TICK
        if left < 0 or more_may_come or not self._assistant.take_readings():
            return False
        self.end()
        return True
