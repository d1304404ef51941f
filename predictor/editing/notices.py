"""One line of news for the user of a full screen."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from predictor.errors import PredictorError, describe, log


class Notices(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.text = ""
        self.is_problem = False
        self.logged: list[str] = []  # Warnings, which outlast the line.

    def say(self, text: str) -> None:
        self.text = text
        self.is_problem = False

    def problem(self, cause: Exception | str) -> None:
        if isinstance(cause, OSError):
            cause = describe(cause)
        self.text = str(cause) if isinstance(cause, str | PredictorError) else repr(cause)
        self.is_problem = True

    def emit(self, record: logging.LogRecord) -> None:
        self.problem(record.getMessage())
        if record.getMessage() not in self.logged:
            self.logged.append(record.getMessage())

    @contextmanager
    def catching(self) -> Iterator[None]:
        """Show an error from the block as a notice, so that a bad file does not end the screen."""
        try:
            yield
        except (PredictorError, OSError) as error:
            self.problem(error)

    @contextmanager
    def taking_the_log(self) -> Iterator[None]:
        """Show warnings as notices, since standard error would write over the screen."""
        others = log.handlers
        log.handlers = [self]
        try:
            yield
        finally:
            log.handlers = others
