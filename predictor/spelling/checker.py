"""Finding the errors in prose: screening, proposals, a shortlist, features, a ranker, findings."""

from collections.abc import Container
from copy import copy
from functools import cached_property
from typing import NamedTuple

import numpy as np

from predictor import paths
from predictor.errors import PredictorError
from predictor.ngrams.arrays import Array
from predictor.prediction.engine import Engine
from predictor.prose.reading import Prose
from predictor.settings import Settings
from predictor.spelling.candidates.proposals import Proposals, propose
from predictor.spelling.candidates.search import Candidates
from predictor.spelling.candidates.shortlist import shortlist
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import Orthography, english
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.intent import is_shown_on_purpose
from predictor.spelling.passages.language import dialect_in
from predictor.spelling.passages.screening import checked_words
from predictor.spelling.ranking import error_rate
from predictor.spelling.ranking.context_models import ContextModels
from predictor.spelling.ranking.features import Features
from predictor.spelling.ranking.judge import judge
from predictor.spelling.ranking.second_opinion import SecondOpinion
from predictor.spelling.reporting import Report
from predictor.spelling.terms.counts import TermCounts
from predictor.spelling.terms.terms import Terms
from predictor.spelling.trained import Trained, trained_for
from predictor.text.findings import Finding
from predictor.text.word_lists import BlockList, respellings


class Shortlisted(NamedTuple):
    passage: PassageArrays
    checked: Array  # For each token, whether it may be corrected.
    proposals: Proposals  # The shortlist, in order of place.
    in_dialect: bool


class SpellingChecker:
    """The checker that is always there. Its kinds are `SPELLING_KINDS`.

    `orthography` and `trained` take the place of the shipped ones while a ranker is trained.
    """

    def __init__(
        self, engine: Engine, orthography: Orthography | None = None, trained: Trained | None = None
    ) -> None:
        engine.model.require_words("correcting")
        trained = trained or trained_for(engine.model)
        self._vocabulary = engine.model.vocabulary
        self._blocked = BlockList(paths.home() / "blocked.txt")
        self._models = ContextModels(engine, trained.cloze)
        self._ranker = trained.ranker
        self.dictionary = Dictionary(
            self._vocabulary, orthography or english(), respellings("american")
        )
        self._candidates = Candidates(self.dictionary, trained.candidates)
        self.features = Features(self.dictionary, self._models)
        self.second_opinion: SecondOpinion | None = None
        self._scoring = list(engine.experts_with("scorer").values())
        self._tables = engine.tables.values()

    @cached_property
    def thorough(self) -> "SpellingChecker":
        """The same, with the second opinion of the first plugin that has one."""
        if not self._scoring:
            raise PredictorError(
                "thorough checking needs a plugin that scores sentences; "
                "see `predictor neural --help`"
            )
        thorough = copy(self)
        thorough.second_opinion = SecondOpinion(self._scoring[0].scorer(), self._vocabulary)
        return thorough

    def use_less_memory(self) -> None:
        """Give up speed for memory, which suits a process that has little to check."""
        for table in self._tables:
            table.low_memory = True

    def terms(self, counts: TermCounts) -> Terms:
        return Terms(self.dictionary, counts)

    def terms_in(self, prose: Prose) -> Terms:
        """The terms of a file that is checked alone."""
        return self.terms(TermCounts.of(prose, self.dictionary.orthography))

    def shortlisted(self, text: str, terms: Terms, own_words: Container[str] = ()) -> Shortlisted:
        """`text` is prose alone. The project's `terms` and the user's own words are left alone."""
        passage = PassageArrays(text, self.dictionary, terms)
        dialect = dialect_in(passage)
        checked = checked_words(passage, own_words) & ~dialect.tokens
        every = propose(passage, checked, self._candidates)
        proposals = shortlist(every, passage, self._models)
        return Shortlisted(passage, checked, proposals, dialect.throughout)

    def findings(
        self, text: str, settings: Settings, terms: Terms, own_words: Container[str]
    ) -> list[Finding]:
        """The errors in a passage of prose, in order. Rivals for the same words overlap."""
        shortlisted = self.shortlisted(text, terms, own_words)
        passage, checked, proposals, in_dialect = shortlisted
        chances = self.chances(shortlisted)
        if self.second_opinion:
            chances = self.second_opinion.revised(passage, proposals, chances)
        if in_dialect:
            chances = error_rate.in_dialect(chances)
        report = Report(passage, checked, self.dictionary, self._blocked, settings)
        found = report.findings(proposals, chances)
        return [
            each.by_hand() if is_shown_on_purpose(each, text, terms) else each for each in found
        ]

    def chances(self, shortlisted: Shortlisted) -> Array:
        """The probability that each proposal is right, by the ranker and the writer's rate."""
        if not shortlisted.proposals:
            return np.zeros(0)
        passage, checked, proposals, _ = shortlisted
        words = int(checked.sum())
        verdict = judge(passage, proposals, self.features, self._ranker, words)
        return error_rate.chances(verdict, proposals.place, words)
