"""Finding the errors in prose: a noisy channel, with a classifier to say how sure it is."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import groupby

import numpy as np

from predictor import paths
from predictor.ngrams.arrays import Array
from predictor.prediction.engine import Engine
from predictor.settings import Settings
from predictor.spelling import ranker
from predictor.spelling.candidates import NONE, Candidates
from predictor.spelling.dictionary import Dictionary
from predictor.spelling.evidence import Witness
from predictor.spelling.findings import Finding
from predictor.spelling.judge import judge
from predictor.spelling.knowledge import UNLISTED, Knowledge, english
from predictor.spelling.passage import Case, Passage
from predictor.spelling.proposals import Proposals, propose
from predictor.spelling.screening import checked_words
from predictor.text.case import match_case
from predictor.text.word_lists import BlockList, respellings

_JARGON_USES = 3


class Corrector:
    def __init__(self, engine: Engine, knowledge: Knowledge | None = None) -> None:
        engine.model.require_words("correcting")
        self._vocabulary, self._knowledge = engine.model.vocabulary, knowledge or english()
        self._blocked = BlockList(paths.home() / "blocked.txt")
        self.dictionary = Dictionary(self._vocabulary, self._knowledge, respellings("american"))
        self._candidates = Candidates(self.dictionary)
        self.witness = Witness(engine, self._knowledge)
        trees = engine.model.plugin_data(ranker.NAME)
        self._ranker = ranker.Classifier(trees) if trees else ranker.NoisyChannel()

    def read(
        self, text: str, is_accepted: Callable[[str], bool] = lambda _: False
    ) -> tuple[Passage, Array, Proposals]:
        """The passage, which of its tokens are checked, and the changes proposed for those."""
        passage = Passage(text, self.dictionary)
        checked = checked_words(passage, is_accepted)
        table = self.witness.table
        return (
            passage,
            checked,
            propose(passage, checked, self._candidates, self._vocabulary, table),
        )

    def findings(
        self, text: str, settings: Settings, is_accepted: Callable[[str], bool]
    ) -> list[Finding]:
        """In order. `text` is prose alone."""
        passage, checked, proposals = self.read(text, is_accepted)
        chances = np.zeros(0)
        if proposals:
            chances = judge(passage, proposals, self.witness, self._ranker, int(checked.sum()))
        strangers = self._strangers(passage, checked) if settings.correct.report_unknown else []
        found = {place: self._unknown(passage, place, ()) for place in strangers}
        # A word wrong in the spelling that is set has one fix, whatever else it might be.
        respelt = respellings(settings.language.spelling)
        variants = dict(self._variants(passage, checked, respelt))
        doubtful = settings.correct.threshold / 3
        wanted = np.isin(proposals.place, [*proposals.place[chances >= doubtful], *found])
        rows = np.flatnonzero(wanted)
        rows = rows[np.lexsort((-chances[rows], proposals.place[rows]))]
        for place, rivals in groupby(rows.tolist(), lambda row: int(proposals.place[row])):
            finding = self._best(
                passage, respelt, proposals[np.array(rows_here := list(rivals))], chances[rows_here]
            )
            if finding and finding.confidence >= doubtful:
                found[place] = finding
            elif finding and place in found and finding.end == found[place].end:
                found[place] = self._unknown(passage, place, finding.choices)
        return _without_overlaps([finding for _, finding in sorted((found | variants).items())])

    def _best(
        self, passage: Passage, respelt: Mapping[str, str], rivals: Proposals, chances: Array
    ) -> Finding | None:
        text = passage.text
        place, choices = int(rivals.place[0]), list[tuple[int, str]]()
        start, forms = int(passage.starts[place]), self._vocabulary.forms
        for row, (span, first, second) in enumerate(
            zip(rivals.span, rivals.first, rivals.second, strict=True)
        ):
            written = text[start : passage.ends[place + span - 1]]
            words = [respelt.get(forms[n], forms[n]) for n in (first, second) if n != NONE]
            if not any(word in self._blocked for word in words):
                choices.append((row, _as_written(" ".join(words), written, passage, place)))
        if not choices:
            return None
        row, replacement = choices[0]
        span = int(rivals.span[row])
        end = int(passage.ends[place + span - 1])
        if span > 1:
            kind = "doubled" if passage.keys[place] == passage.keys[place + 1] else "split"
            replacement = text[start : passage.ends[place]] if kind == "doubled" else replacement
        elif " " in replacement:
            kind = "joined"
        elif not passage.known[place]:
            kind = "non-word"
        else:
            kind = (
                "ending"
                if _is_inflection(passage.keys[place], replacement.lower())
                else "real-word"
            )
        others = dict.fromkeys(
            word for n, word in choices if rivals.span[n] == span and word != replacement
        )
        return Finding(
            start,
            end,
            text[start:end],
            replacement,
            round(float(chances[row]), 4),
            kind,
            tuple(others),
        )

    def _strangers(self, passage: Passage, checked: Array) -> list[int]:
        """Unknown words that do not pass for names, jargon, another script or a derived word."""
        unknown = checked & ~passage.known & (passage.level == UNLISTED)
        places = np.flatnonzero(
            unknown & (passage.case == Case.LOWER) & (passage.uses < _JARGON_USES)
        )
        return [
            p
            for p in places.tolist()
            if len(key := passage.keys[p]) > 3
            and re.search("[a-z]", key)
            and not self._knowledge.is_derived(key)
        ]

    def _unknown(self, passage: Passage, place: int, alternatives: tuple[str, ...]) -> Finding:
        start, end = int(passage.starts[place]), int(passage.ends[place])
        return Finding(start, end, passage.text[start:end], None, 0.0, "unknown", alternatives)

    def _variants(
        self, passage: Passage, checked: Array, respelt: Mapping[str, str]
    ) -> Iterator[tuple[int, Finding]]:
        # With a capital inside a sentence it is a name: Pearl Harbor, the Labour Party.
        for place in (
            np.flatnonzero(checked & (passage.case != Case.CAPITAL)).tolist() if respelt else ()
        ):
            stem = passage.keys[place].removesuffix("'s")
            if right := respelt.get(stem):
                start, end = int(passage.starts[place]), int(passage.ends[place])
                written = passage.text[start:end]
                fix = match_case(right + passage.keys[place][len(stem) :], written)
                yield place, Finding(start, end, written, fix, 1.0, "variant")


def _is_inflection(old: str, new: str) -> bool:
    stems = [{w.removesuffix(end) for end in ("", "s", "es", "d", "ed", "ing")} for w in (old, new)]
    return any(len(stem) > 2 for stem in stems[0] & stems[1]) and min(len(old), len(new)) > 2


def _as_written(words: str, written: str, passage: Passage, place: int) -> str:
    """With the capitals of the word that it replaces, and the text's own kind of apostrophe."""
    if "'" in words and "'" not in written and passage.curly:
        words = words.replace("'", "’")
    first, space, rest = words.partition(" ")
    shouted = written.isupper() and len(written) > 1
    if re.match(r"I\b", written) and passage.is_word[place - 1]:
        written = written.lower()  # That capital belongs to the word I, not to its place.
    return match_case(first, written) + space + (rest.upper() if shouted else rest)


def _without_overlaps(findings: list[Finding]) -> list[Finding]:
    kept: list[Finding] = []
    for finding in findings:
        if not kept or kept[-1].end <= finding.start:
            kept.append(finding)
        elif finding.confidence > kept[-1].confidence:
            kept[-1] = finding
    return kept
