"""Findings for the text on show, found in the pauses between keys."""

import re
from collections.abc import Callable
from dataclasses import replace

from predictor.editing.assistant import Assistant
from predictor.editing.proofreading import Proofreading
from predictor.editing.task_queue import TaskQueue
from predictor.text.changes import changed_span
from predictor.text.findings import Finding
from predictor.text.tokens import fold

_PAUSE, _LONGEST_WAIT = 0.25, 2.0
_MARGIN = 1500  # Characters of context around what is on show.
_UNFINISHED = re.compile(r"(?<![\w'’])[\w'’]{1,60}\Z")
_Checked = tuple[list[Finding], list[Finding]]  # All the findings, and the confident ones.


class Underlines:
    def __init__(self, assistant: Assistant, clock: Callable[[], float]) -> None:
        self.findings: list[Finding] = []
        self._assistant, self._clock = assistant, clock
        self._tasks = TaskQueue(self._failed)
        self._confident: set[Finding] = set()
        self._name, self._failed_on = "", set[str]()
        self._text, self._edited, self._started, self._busy = "", 0.0, 0.0, False
        self._typing_at = -1
        self._checked: object = None
        self._ignored: set[str] = set()
        # A slow second opinion is asked for once the quick findings are up, unless it has failed.
        self._has_checked = self._is_thorough = self._thorough_failed = False

    def follow(self, text: str, cursor: int) -> None:
        """Keep the findings on their words. Call after every key."""
        if text != self._text:
            self.findings = _moved(self.findings, self._text, text)
            self._text, self._edited, self._typing_at = text, self._clock(), cursor
        elif cursor != self._typing_at:
            self._typing_at = -1

    def tick(self, start: int, end: int, name: str) -> bool:
        """Check from `start` to `end` if it is time. Returns whether findings have come in."""
        arrived, now = self._tasks.collect(), self._clock()
        proofreading = self._assistant.proofreading
        text, typing_at = self._text, self._typing_at
        thorough = self._has_checked and not self._thorough_failed
        thorough = thorough and proofreading is not None and proofreading.can_be_thorough
        wanted = text, start // 500, end // 500, typing_at, name, proofreading, thorough
        due = now >= min(self._edited + _PAUSE, self._started + _LONGEST_WAIT)
        if proofreading and due and not self._busy and wanted != self._checked:
            self._checked, self._started, self._busy = wanted, now, True
            self._name, self._is_thorough = name, thorough
            self._tasks.start(
                lambda: _check(proofreading, text, (start, end), typing_at, name, thorough),
                lambda found: self._take(found, text),
            )
        return arrived

    def nearest(self, cursor: int) -> Finding | None:
        """The one at the cursor, or else the last before it, or else the first after."""
        before = [finding for finding in self.findings if finding.start <= cursor]
        return before[-1] if before else next(iter(self.findings), None)

    def is_confident(self, finding: Finding) -> bool:
        """Whether `predictor correct` would apply it."""
        return _identity(finding) in self._confident

    def ignore(self, word: str) -> None:
        self._ignored.add(fold(word))
        self.findings = [f for f in self.findings if fold(f.original) not in self._ignored]

    def add_to_words(self, word: str) -> None:
        self._assistant.add_to_words(word)
        self.ignore(word)

    def finish(self) -> None:
        self._tasks.finish()

    def close(self) -> None:
        self._tasks.close()

    def _take(self, checked: _Checked, text: str) -> None:
        found, confident = checked
        kept = [finding for finding in found if fold(finding.original) not in self._ignored]
        self.findings, self._busy = _moved(kept, text, self._text), False
        self._confident = set(map(_identity, confident))
        self._has_checked = True

    def _failed(self, error: Exception) -> None:
        if self._is_thorough:
            self._thorough_failed, self._busy = True, False
            self._assistant.notices.problem(f"Spelling is checked the quick way only: {error}")
            return
        # Checking goes on, since the text or the project's file may be mended. The same fault
        # would come with every key, so each file's is told once.
        self.findings, self._busy = [], False
        if self._name not in self._failed_on:
            self._failed_on.add(self._name)
            self._assistant.notices.problem(f"Spelling is not being checked: {error}")


def _check(
    proofreading: Proofreading,
    text: str,
    shown: tuple[int, int],
    typing_at: int,
    name: str,
    thorough: bool,
) -> _Checked:
    from predictor.checking.excerpts import check_part

    start = max(shown[0] - _MARGIN, 0)
    start = (start and text.find(" ", start, shown[0]) + 1) or start
    end = min(shown[1] + _MARGIN, len(text))
    # Half a word is no error, and it is misleading as context for the word before it.
    half = _UNFINISHED.search(text, max(typing_at - 61, 0), max(typing_at, 0))
    if half and not text[typing_at:end].strip():
        end = max(half.start(), start)
    with proofreading.proofreader(thorough) as proofreader:
        found = [f for f in check_part(proofreader, text, start, end, name) if f.end != typing_at]
        return found, proofreader.confident(found, name)


def _identity(finding: Finding) -> Finding:
    """What stays the same when it moves."""
    return replace(finding, start=0, end=0)


def _moved(findings: list[Finding], old: str, new: str) -> list[Finding]:
    start, old_end, new_end = changed_span(old, new)
    shift = new_end - old_end
    return [
        *(f for f in findings if f.end <= start and not new[f.end : f.end + 1].isalnum()),
        *(
            replace(f, start=f.start + shift, end=f.end + shift)
            for f in findings
            if f.start >= old_end and not new[: f.start + shift][-1:].isalnum()
        ),
    ]
