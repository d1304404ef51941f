"""Checking whole texts: their prose is corrected a passage at a time, and placed in the source."""

from collections.abc import Container, Iterable
from copy import copy
from functools import cached_property

from predictor.checking.placing import Placer
from predictor.prediction.engine import Engine
from predictor.prose.reading import Prose
from predictor.settings import Settings
from predictor.spelling.corrector import Corrector
from predictor.spelling.passages.quoting import is_foreign_in_italics, is_quoted
from predictor.spelling.terms.counts import TermCounts
from predictor.spelling.terms.terms import Terms
from predictor.text.findings import Finding
from predictor.text.tokens import fold


class Checker:
    def __init__(self, engine: Engine) -> None:
        self.corrector = Corrector(engine)
        self.settings = engine.settings
        self._tables = engine.tables.values()

    def be_frugal(self) -> None:
        """Hold less memory, for a process that has little to check. Much would be slower."""
        for table in self._tables:
            table.frugal = True

    @cached_property
    def thorough(self) -> "Checker":
        """A slower one, which also asks a plugin that scores sentences."""
        thorough = copy(self)
        thorough.corrector = self.corrector.thorough()
        return thorough

    def terms(self, counts: TermCounts) -> Terms:
        return Terms(self.corrector.dictionary, counts)

    def terms_in(self, prose: Prose) -> Terms:
        """Those of a file that is checked alone."""
        return self.terms(TermCounts.of(prose, self.corrector.dictionary.orthography))

    def findings(
        self, prose: Prose, settings: Settings, terms: Terms, own_words: Container[str]
    ) -> list[Finding]:
        """In order, and in terms of the source."""
        by_passage = (
            self.in_passage(passage.text, settings, terms, own_words) for passage in prose.passages
        )
        return self.placed(prose, by_passage)

    def in_passage(
        self, text: str, settings: Settings, terms: Terms, own_words: Container[str]
    ) -> list[Finding]:
        """In terms of the passage. This is the slow step, and no passage depends on another."""
        found = []
        for finding in self.corrector.findings(text, settings, terms, own_words):
            if finding.kind not in settings.correct.kinds:
                continue
            if terms.is_referred_to(fold(finding.original)) or is_quoted(finding, text):
                finding = finding.by_hand()
            found.append(finding)
        return found

    def placed(self, prose: Prose, by_passage: Iterable[list[Finding]]) -> list[Finding]:
        """Each passage's findings, carried back to the source and put in its order."""
        placer = Placer(prose)
        dictionary = self.corrector.dictionary
        found = []
        for passage, findings in zip(prose.passages, by_passage, strict=True):
            for finding in findings:
                placed = placer.place(finding, passage)
                if placed and not is_foreign_in_italics(placed, prose.source, dictionary):
                    found.append(placed)
        return sorted(found, key=lambda finding: finding.start)
