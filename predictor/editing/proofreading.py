"""The corrector of a screen, which its threads share."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from threading import Lock
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from predictor.checking.checker import Checker
    from predictor.checking.proofreader import Proofreader
    from predictor.prediction.engine import Engine


class Proofreading:
    """The corrector loads on first use, and keeps to the engine that it was given.

    The table `explicit` has the settings that no project overrides.
    """

    def __init__(self, engine: "Engine", explicit: Mapping[str, Any]) -> None:
        self._engine = engine
        self._explicit = explicit
        self._checker: Checker | None = None
        self._lock = Lock()

    @property
    def can_be_thorough(self) -> bool:
        return bool(self._engine.experts_with("scorer"))

    @contextmanager
    def proofreader(self, thorough: bool = False) -> Iterator["Proofreader"]:
        """For one thread at a time. It has read the project's files and the word lists afresh."""
        from predictor.checking.checker import Checker
        from predictor.checking.proofreader import Proofreader

        with self._lock:
            if self._checker is None:
                self._checker = Checker(self._engine)
            checker = self._checker.thorough if thorough else self._checker
            yield Proofreader.using(checker, self._explicit)
