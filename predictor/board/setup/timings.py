"""The timings at which a person can still work the board, and ask for help.

config.toml takes more, since a slip on the carer's page is far easier to make.
"""

from typing import NamedTuple

from predictor.errors import PredictorError
from predictor.settings import FASTEST, AacSettings


class Limit(NamedTuple):
    """Seconds, and what happens beyond them."""

    most: float
    too_long: str
    least: float = 0
    too_short: str = ""
    can_be_off: bool = True  # With 0, whatever the least is.


_LATE = "Help would take too long to reach"
LIMITS = {
    "interval": Limit(10, _LATE, FASTEST, "nobody could press in time", can_be_off=False),
    "first_extra": Limit(10, _LATE),
    "after_selection": Limit(10, _LATE),
    "guard": Limit(5, "presses that were meant would be ignored"),
    "hold": Limit(5, "the board would seem not to answer a touch"),
    "dwell": Limit(10, "a gaze would stray before it selected", FASTEST, "a glance would select"),
}


def check_timings(old: AacSettings, new: AacSettings) -> None:
    """Raise PredictorError if a timing was changed to one beyond its limits."""
    for name, limit in LIMITS.items():
        seconds = getattr(new, name)
        if seconds == getattr(old, name) or (seconds == 0 and limit.can_be_off):
            continue
        if seconds > limit.most:
            raise PredictorError(
                f"the most for {name} is {limit.most} seconds, or {limit.too_long}"
            )
        if seconds < limit.least:
            raise PredictorError(
                f"the least for {name} is {limit.least} seconds, or {limit.too_short}"
            )
