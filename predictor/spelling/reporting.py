"""From weighed proposals to findings: which to report, of what kind, and how to write the fix."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.settings import Settings
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import COMMON, UNLISTED
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.tokens import Case
from predictor.text.findings import Finding
from predictor.text.word_lists import BlockList, respellings
from predictor.text.writing import match_case

_JARGON_USES = 3
_DOUBTFUL_SHARE = 0.45  # Of the threshold.
_TERM_CONFIDENCE, _NAME_CONFIDENCE = 0.85, 0.4  # For a slip in a word that only the project has.
_ENDINGS = ("", "s", "es", "d", "ed", "ing")


class Report:
    """The findings of one passage, of whose tokens only the `checked` ones are judged."""

    def __init__(
        self,
        passage: PassageArrays,
        checked: Array,
        dictionary: Dictionary,
        blocked: BlockList,
        settings: Settings,
    ) -> None:
        self._passage, self._checked = passage, checked
        self._dictionary, self._blocked = dictionary, blocked
        self._settings = settings.correct
        self._doubtful = settings.correct.threshold * _DOUBTFUL_SHARE
        self._respellings = respellings(settings.language.spelling)

    def findings(self, proposals: Proposals, chances: Array) -> list[Finding]:
        """In order. `chances` has the probability that each proposal is right."""
        found = {place: self._unknown(place) for place in self._unknown_places()}
        is_wanted = np.zeros(len(self._checked), bool)
        is_wanted[proposals.place[chances >= self._doubtful]] = True
        is_wanted[list(found)] = True
        rows = np.flatnonzero(is_wanted[proposals.place])
        rows = rows[np.lexsort((-chances[rows], proposals.place[rows]))]
        for place, group in groupby(rows.tolist(), lambda row: int(proposals.place[row])):
            rivals = np.array(list(group))
            finding = self._best(place, proposals[rivals], chances[rivals])
            if finding and finding.confidence >= self._doubtful:
                found[place] = finding
            elif finding and place in found and finding.end == found[place].end:
                found[place] = self._unknown(place, finding.choices)
        for place, finding in self._slips_in_terms():
            found[place] = _preferred(finding, found.get(place))
        # A word wrong in the spelling that is set has one fix, whatever else it might be.
        found.update(self._variants())
        return [found[place] for place in sorted(found)]

    def _best(self, place: int, rivals: Proposals, chances: Array) -> Finding | None:
        """The first of `rivals` that may be offered, with the others as its alternatives."""
        passage = self._passage
        choices = []
        new_words = rivals.new_words(self._dictionary.vocabulary.form_of)
        for span, new, chance in zip(rivals.span.tolist(), new_words, chances, strict=True):
            words = [self._respellings.get(word, word) for word in new.split()]
            if not any(word in self._blocked for word in words):
                choices.append((span, self._as_written(words, place, span), float(chance)))
        if not choices:
            return None
        span, replacement, chance = choices[0]
        kind = self._kind(place, span, replacement)
        if kind == "doubled":
            replacement = passage.written(place, place)
        others = [word for size, word, _ in choices if size == span and word != replacement]
        last = place + span - 1
        return Finding(
            start=int(passage.starts[place]),
            end=int(passage.ends[last]),
            original=passage.written(place, last),
            replacement=replacement,
            confidence=round(chance, 4),
            kind=kind,
            alternatives=tuple(dict.fromkeys(others)),
            applicability="chosen" if kind == "ending" else "automatic",  # That is grammar.
        )

    def _kind(self, place: int, span: int, replacement: str) -> str:
        keys = self._passage.keys
        if span > 1:
            return "doubled" if keys[place] == keys[place + 1] else "split"
        if " " in replacement:
            return "joined"
        if not self._passage.known[place]:
            return "non-word"
        return "ending" if _is_inflection(keys[place], replacement.lower()) else "real-word"

    def _as_written(self, words: list[str], place: int, span: int) -> str:
        """With the capitals of the words replaced, and the text's own kind of apostrophe."""
        passage = self._passage
        written = passage.written(place, place + span - 1)
        if passage.curly and "'" not in written:
            words = [word.replace("'", "’") for word in words]
        if written.isupper() and len(written) > 1:
            words = [word.upper() for word in words]
        if re.match(r"I\b", written) and passage.is_word[place - 1]:
            written = written.lower()  # That capital belongs to the word I, not to its place.
        return " ".join([match_case(words[0], written), *words[1:]])

    def _unknown_places(self) -> Iterator[int]:
        """Unknown words that do not pass for names, jargon, another script or a derived word."""
        if not self._settings.report_unknown:
            return
        passage = self._passage
        unlisted = self._checked & ~passage.known & (passage.level == UNLISTED)
        suspect = unlisted & (passage.case == Case.LOWER) & (passage.uses < _JARGON_USES)
        for place in np.flatnonzero(suspect).tolist():
            key = passage.keys[place]
            latin = re.search("[a-z]", key)
            if len(key) > 3 and latin and not self._dictionary.orthography.is_derived(key):
                yield place

    def _unknown(self, place: int, alternatives: tuple[str, ...] = ()) -> Finding:
        finding = self._of_word(place, None, 0.0, "unknown", alternatives)
        return replace(finding, message="unknown word")

    def _slips_in_terms(self) -> Iterator[tuple[int, Finding]]:
        """The language model lacks a project's own words, so they are never among the proposals."""
        passage = self._passage
        for place in np.flatnonzero(self._checked & ~passage.known).tolist():
            term = passage.terms.usual_spelling(passage.keys[place])
            if term is None or self._dictionary.word(term).level <= COMMON:
                continue
            # Two people's names may well differ by a letter.
            is_name = passage.case[place] != Case.LOWER and not passage.terms.is_technical(term)
            confidence = _NAME_CONFIDENCE if is_name else _TERM_CONFIDENCE
            fix = self._as_written([term], place, 1)
            if term not in self._blocked and confidence >= self._doubtful:
                yield place, self._of_word(place, fix, confidence, "non-word", ())

    def _variants(self) -> Iterator[tuple[int, Finding]]:
        if not self._respellings:
            return
        passage = self._passage
        # With a capital inside a sentence it is a name: Pearl Harbor, the Labour Party.
        for place in np.flatnonzero(self._checked & (passage.case != Case.CAPITAL)).tolist():
            key = passage.keys[place]
            stem = key.removesuffix("'s")
            if right := self._respellings.get(stem):
                fix = match_case(right + key[len(stem) :], passage.written(place, place))
                yield place, self._of_word(place, fix, 1.0, "variant", ())

    def _of_word(
        self, place: int, fix: str | None, confidence: float, kind: str, others: tuple[str, ...]
    ) -> Finding:
        start, end = int(self._passage.starts[place]), int(self._passage.ends[place])
        return Finding(start, end, self._passage.text[start:end], fix, confidence, kind, others)


def _preferred(term: Finding, ranked: Finding | None) -> Finding:
    """The project's own word, with what the ranker found for the same place as alternatives."""
    if ranked is None or ranked.end != term.end:
        return term
    if ranked.replacement == term.replacement and ranked.confidence > term.confidence:
        return ranked
    others = [word for word in ranked.choices if word != term.replacement]
    return replace(term, alternatives=tuple(others))


def _is_inflection(old: str, new: str) -> bool:
    old_stems = {old.removesuffix(ending) for ending in _ENDINGS}
    new_stems = {new.removesuffix(ending) for ending in _ENDINGS}
    return any(len(stem) > 2 for stem in old_stems & new_stems)
