"""Checking whole texts: their prose is picked out and corrected a passage at a time."""

from copy import copy

from predictor.paths import StrPath
from predictor.prediction.engine import Engine
from predictor.progress import Advance
from predictor.prose.reading import Prose
from predictor.settings import Settings
from predictor.spelling.corrector import Corrector
from predictor.spelling.findings import Finding
from predictor.spelling.own_words import OwnWords
from predictor.spelling.placing import Placer
from predictor.spelling.quoting import is_foreign_in_italics, is_quoted
from predictor.spelling.terms import Terms
from predictor.text.tokens import fold


class Checker:
    def __init__(self, engine: Engine) -> None:
        self._corrector = Corrector(engine)
        self.settings = engine.settings
        self.own_words = OwnWords()

    def thorough(self) -> "Checker":
        """A slower one, which also asks a plugin that scores sentences."""
        thorough = copy(self)
        thorough._corrector = self._corrector.thorough()
        return thorough

    def new_terms(self) -> Terms:
        return Terms(self._corrector.dictionary)

    def findings(
        self,
        prose: Prose,
        path: StrPath | None = None,
        *,
        settings: Settings | None = None,
        terms: Terms | None = None,
        advance: Advance = lambda _: None,
    ) -> list[Finding]:
        """In order. `path` tells which project word lists apply.

        `settings` are the file's, where its project has its own. `terms` are those of all the
        files that are checked together; without them, the text's own count.
        """
        settings = settings or self.settings
        if terms is None:
            terms = self.new_terms()
            terms.add(prose)
        own_words = self.own_words.for_file(path)
        dictionary = self._corrector.dictionary
        placer, found = Placer(prose), []
        for passage in prose.passages:
            for finding in self._corrector.findings(passage.text, settings, terms, own_words):
                if finding.kind not in settings.correct.kinds:
                    continue
                if terms.is_referred_to(fold(finding.original)) or is_quoted(finding, passage.text):
                    finding = finding.by_hand()
                placed = placer.place(finding, passage)
                if placed and not is_foreign_in_italics(placed, prose.source, dictionary):
                    found.append(placed)
            advance(len(passage.text))
        return sorted(found, key=lambda finding: finding.start)

    def is_confident(self, finding: Finding, settings: Settings | None = None) -> bool:
        """Whether `correct` applies it."""
        if finding.replacement is None or finding.kind == "ending":
            return False
        return finding.confidence >= (settings or self.settings).correct.threshold
