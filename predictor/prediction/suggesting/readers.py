"""Asking the plugins that read the raw text, which are slow and may fail."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

import numpy as np

from predictor.errors import PredictorError, log
from predictor.hooks import Array, Expert, Reader, Reading

T = TypeVar("T")
Question = tuple[str, tuple[str, ...]]  # A text, and the pieces of a fork or none.
_KEPT = 24  # Answers.


class Readers:
    """Each question waits for its answer. A plugin that fails is reported, and not asked again."""

    def __init__(
        self, experts: Mapping[str, Expert], report: Callable[[str], object] = log.warning
    ) -> None:
        self._experts = dict(experts)
        self._report = report
        self._readers: dict[str, Reader] = {}
        self._failed: set[str] = set()
        self._answers: dict[Question, Any] = {}

    def __bool__(self) -> bool:
        """Whether there is any left to ask."""
        return len(self._failed) < len(self._experts)

    def read(self, text: str, probabilities: Array) -> Mapping[str, Reading]:
        """Each plugin's reading. `probabilities` are the mixture's, for the word after `text`."""
        return self._ask((text, ()), lambda reader: reader.read(text, probabilities))

    def factors(
        self, readings: Mapping[str, Reading], prefix: str, words: Array
    ) -> dict[str, Array]:
        """By plugin, a factor for each word."""
        found = {}
        for name, reading in readings.items():
            if name not in self._failed:
                with self._guarding(name):
                    found[name] = _checked(reading.factors(prefix, words), len(words))
        return found

    def fork(self, text: str, pieces: tuple[str, ...]) -> list[Array]:
        """From each plugin that answers, the probability of each piece in turn."""

        def ask(reader: Reader) -> Array | None:
            found = reader.fork(text, pieces)
            return None if found is None else _checked(found, len(pieces))

        return [found for found in self._ask((text, pieces), ask).values() if found is not None]

    def _ask(self, question: Question, ask: Callable[[Reader], T]) -> Mapping[str, T]:
        if self and question not in self._answers:
            self._find(question, partial(self._ask_each, ask))
        answers: Mapping[str, T] = self._answers.get(question, {})
        return answers

    def _find(self, question: Question, work: Callable[[], object]) -> None:
        self._keep(question, work())

    def _keep(self, question: Question, answers: object) -> None:
        self._answers[question] = answers
        if len(self._answers) > _KEPT:
            del self._answers[next(iter(self._answers))]

    def _ask_each(self, ask: Callable[[Reader], T]) -> dict[str, T]:
        answers = {}
        for name, expert in self._experts.items():
            if name not in self._failed:
                with self._guarding(name):
                    if name not in self._readers:
                        self._readers[name] = expert.reader()
                    answers[name] = ask(self._readers[name])
        return answers

    @contextmanager
    def _guarding(self, name: str) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self._failed.add(name)
            reason = str(error) if isinstance(error, PredictorError) else repr(error)
            self._report(f"suggesting goes on without '{name}': {reason}")


def _checked(values: Array, count: int) -> Array:
    if values.shape != (count,) or not (np.isfinite(values).all() and (values >= 0).all()):
        raise PredictorError("it did not give a number from 0 up for each word")
    return values
