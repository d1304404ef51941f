"""The findings that the ranker cannot make, since the language model cannot tell their fix."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from predictor.prose.code import is_within_code
from predictor.spelling.candidates.shortlist import Shortlisted
from predictor.spelling.lexicon.orthography import COMMON, EVERYDAY
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.tokens import Case
from predictor.spelling.wording import as_written
from predictor.text.findings import Finding
from predictor.text.writing import match_case

_LIKELY, _DOUBTFUL = 0.85, 0.4  # Confidences.
_TWO_CAPITALS = re.compile(r"[A-Z]{2}(?!s$)[a-z]+(?:['’][a-z]+)?")  # But not a plural: IDs.
# The past of these verbs is the verb itself.
_NEEDLESS_ED = re.compile(r"((?:re|un|mis|off|up)?(?:set|split|shut|spread|hurt))t?ed")
Placed = Iterator[tuple[int, Finding]]  # Each with the place of its token.


def slips_in_terms(shortlisted: Shortlisted) -> Placed:
    """The model lacks a project's own words, so they are never among the proposals."""
    passage, evidence = shortlisted.passage, shortlisted.evidence
    is_term = evidence["listed_term"] | evidence["project_term"]
    places = np.flatnonzero(shortlisted.checked & evidence["usual_spelling"] & ~is_term)
    for place in places.tolist():
        term = passage.terms.usual_spelling(passage.keys[place])
        if term and passage.dictionary.word(term).level > COMMON:
            # Two people's names may well differ by a letter.
            is_name = passage.case[place] != Case.LOWER and not passage.terms.is_technical(term)
            fix = as_written(passage, [term], place)
            yield place, of_word(passage, place, fix, _DOUBTFUL if is_name else _LIKELY, "non-word")


def needless_endings(shortlisted: Shortlisted) -> Placed:
    """An -ed on a verb that takes none: reseted. By its letters, it is nearer to other words."""
    passage = shortlisted.passage
    for place in np.flatnonzero(shortlisted.checked & ~passage.known).tolist():
        verb = _NEEDLESS_ED.fullmatch(passage.keys[place])
        if verb and passage.case[place] != Case.CAPITAL:
            fix = as_written(passage, [verb[1]], place)
            yield place, of_word(passage, place, fix, _LIKELY, "non-word")


def held_shift(shortlisted: Shortlisted) -> Placed:
    """An everyday word with two capitals: THe. The model reads no case."""
    passage = shortlisted.passage
    is_everyday = passage.dictionary.vocabulary.frequency[passage.numbers] > EVERYDAY
    is_odd = (passage.case == Case.MIXED) & is_everyday & passage.known
    for place in np.flatnonzero(is_odd & ~shortlisted.foreign.tokens).tolist():
        written = passage.written(place, place)
        finding = of_word(passage, place, written.capitalize(), _LIKELY, "non-word")
        in_code = is_within_code(passage.text_at(place), finding.start, finding.end)
        if _TWO_CAPITALS.fullmatch(written) and not in_code:
            yield place, finding


def variants(shortlisted: Shortlisted, respellings: Mapping[str, str]) -> Placed:
    """Words that are wrong in the spelling that is set, American or British."""
    if not respellings:
        return
    passage = shortlisted.passage
    # With a capital inside a sentence it is a name: Pearl Harbor, the Labour Party.
    for place in np.flatnonzero(shortlisted.checked & (passage.case != Case.CAPITAL)).tolist():
        key = passage.keys[place]
        stem = key.removesuffix("'s")
        if right := respellings.get(stem):
            fix = match_case(right + key[len(stem) :], passage.written(place, place))
            yield place, of_word(passage, place, fix, 1.0, "variant")


def of_word(
    passage: PassageArrays, place: int, fix: str | None, confidence: float, kind: str
) -> Finding:
    start, end = int(passage.starts[place]), int(passage.ends[place])
    return Finding(start, end, passage.written(place, place), fix, confidence, kind)
