"""Checking whole texts: their prose is picked out and corrected a passage at a time."""

from collections.abc import Iterator
from dataclasses import replace

from predictor.paths import StrPath
from predictor.prediction.engine import Engine
from predictor.progress import Advance
from predictor.spelling.corrector import Corrector
from predictor.spelling.findings import Finding
from predictor.spelling.own_words import OwnWords
from predictor.text.prose import passages

_MARKUP_REACH = 30_000


class Checker:
    def __init__(self, engine: Engine) -> None:
        self._corrector = Corrector(engine)
        self.threshold = engine.settings.correct.threshold
        self.own_words = OwnWords()

    def findings(
        self, text: str, path: StrPath | None = None, advance: Advance = lambda _: None
    ) -> Iterator[Finding]:
        """In order. `path` tells the text's format, and which project word lists apply."""
        words = self.own_words.for_file(path)
        for offset, prose in passages(text, str(path or "")):
            if prose.strip():
                for found in self._corrector.findings(
                    prose, text[offset : offset + len(prose)], words
                ):
                    yield replace(found, start=found.start + offset, end=found.end + offset)
            advance(len(prose))

    def findings_within(self, text: str, start: int, end: int, path: str) -> list[Finding]:
        """In part of a long text. What precedes it is read only to tell prose from markup."""
        origin = text.rfind("\n\n", 0, max(start - _MARKUP_REACH, 0)) + 1
        origin = max(origin, start - 2 * _MARKUP_REACH)
        pieces = passages(text[origin : end + 1000], path)
        prose = "".join(piece for _, piece in pieces)[start - origin : end - origin]
        if not prose.strip():
            return []
        found = self._corrector.findings(prose, text[start:end], self.own_words.for_file(path))
        return [replace(f, start=f.start + start, end=f.end + start) for f in found]

    def is_confident(self, finding: Finding) -> bool:
        return finding.kind not in ("ending", "unknown") and finding.confidence >= self.threshold
