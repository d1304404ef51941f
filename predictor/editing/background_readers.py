"""The slow plugins, asked on another thread so that no key waits for them."""

import time
from collections.abc import Callable, Mapping
from functools import partial

from predictor.editing.task_queue import TaskQueue
from predictor.hooks import Expert
from predictor.prediction.suggesting.readers import Question, Readers

_SLOW = 0.3  # Seconds for a word, by when the next key has usually come.
_PATIENCE = 8  # Slow words in a row, after which the user is told.
_WORD = 40  # Characters. A text that has changed by more may well take long to read.


class BackgroundReaders(Readers):
    """A question has no answer until `tasks` is collected, so the screen says when rows change.

    `report` is called from either thread.
    """

    def __init__(
        self,
        experts: Mapping[str, Expert],
        report: Callable[[str], object],
        tasks: TaskQueue,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        super().__init__(experts, report)
        self._tasks = tasks
        self._clock = clock
        self._wanted: set[Question] = set()  # All are about the latest text.
        self._last_text = ""
        self._slow_words = 0
        self._said_slow = False

    def abandon(self) -> None:
        """Skip the questions that have not been started on."""
        self._wanted = set()

    def _find(self, question: Question, work: Callable[[], object]) -> None:
        if question in self._wanted:
            return
        if any(text != question[0] for text, _ in self._wanted):
            self.abandon()  # Quick typing leaves questions behind.
        wanted = self._wanted
        wanted.add(question)

        def answer() -> object:
            return self._timed(question, work) if wanted is self._wanted else None

        self._tasks.start(answer, partial(self._take, question, wanted))

    def _take(self, question: Question, wanted: set[Question], answers: object) -> None:
        wanted.discard(question)
        if answers is not None:
            self._keep(question, answers)

    def _timed(self, question: Question, work: Callable[[], object]) -> object:
        """Do the work, and report once if it is too slow for typing."""
        text, pieces = question
        began = self._clock()
        answers = work()
        is_next_word = not pieces and self._last_text[-_WORD:] in text[-2 * _WORD :]
        if is_next_word:
            was_slow = self._clock() - began > _SLOW
            self._slow_words = self._slow_words + 1 if was_slow else 0
        if self._slow_words >= _PATIENCE and not self._said_slow:
            self._said_slow = True
            names = ", ".join(f"'{name}'" for name in self._experts)
            self._report(f"{names} is too slow here, so many suggestions come without it")
        self._last_text = text
        return answers
