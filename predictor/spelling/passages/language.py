"""Telling the words of a passage that are not in the model's language, or are in dialect."""

import re
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array, shifted
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.tokens import Case
from predictor.text.tokens import PARAGRAPH

_SINGLE_QUOTATION = re.compile(
    r"['‘](?<!\w.)(?=\S)(?:[^'‘’\u2029]|(?<=\w)['’](?=\w)){1,400}['’](?!\w)"
)
_LOOSE_APOSTROPHE = re.compile(r"['’](?:(?<!\w.)|(?<!s.)(?!\w))")
_DROPPED_LETTERS = re.compile(
    r"(?<![\w'’])(?:\w*[^\Ws\d]['’](?!\w)|’[^\W\d]+|'(?:em|bout|cause|tis|twas|til)\b)"
)
_DROPPED_G = re.compile(r"\b\w{2,}in['’](?!\w)")
_CONTRACTION = re.compile(r"'(?:n?t|s|re|ve|ll?|m)$|^.'(?:am|ts)$")
_LEAST_MARKS, _MARK_RATE = 4, 0.002  # Dropped letters in a text of dialect: a number, and a share.
_PARAGRAPH_BREAK = re.compile(rf"{PARAGRAPH}|\n[^\S\n]*\n")
_STRANGE = 0.3  # The share of rare words from which a sentence is no ordinary prose.
_MOSTLY = 0.3  # The share of foreign text from which a passage counts as foreign.


class Dialect(NamedTuple):
    tokens: Array  # For each, whether it is in a sentence of dialect, or unknown and near one.
    throughout: bool  # Whether there is so much that the rest may be dialect too.


def dialect_in(passage: PassageArrays) -> Dialect:
    """Where letters are dropped on purpose: goin', 'em, reck'n."""
    text = passage.text
    # The marks of a quotation drop no letters.
    unquoted = _SINGLE_QUOTATION.sub(lambda match: f" {match[0][1:-1]} ", text)
    marks: list[re.Match[str]] = []
    # Each slow search waits for a quick one.
    if _LOOSE_APOSTROPHE.search(unquoted):
        marks += _DROPPED_LETTERS.finditer(unquoted)
    if "in'" in text or "in’" in text:
        marks += _DROPPED_G.finditer(text)
    at_edge = passage.starts.searchsorted([match.end() - 1 for match in marks], "right") - 1
    elides = passage.by_token([_is_elided(key) for key in passage.distinct]) & ~passage.known
    is_marked = elides.copy()
    is_marked[at_edge] = True
    breaks = [match.start() for match in _PARAGRAPH_BREAK.finditer(text)]
    paragraph = np.searchsorted(breaks, passage.starts)
    tokens = elides | _in_same_group(passage.sentence, at_edge)
    tokens |= _in_same_group(paragraph, at_edge) & ~passage.known
    throughout = is_marked.sum() >= max(_LEAST_MARKS, _MARK_RATE * passage.is_word.sum())
    return Dialect(tokens, throughout)


def _in_same_group(groups: Array, places: Array) -> Array:
    """For each token, whether its sentence or paragraph holds one of the places."""
    holds_one = np.zeros(groups[-1] + 1, bool)
    holds_one[groups[places]] = True
    return holds_one[groups]


def _is_elided(key: str) -> bool:
    """Whether an apostrophe stands inside the word, other than in a try at a contraction."""
    return "'" in key and not _CONTRACTION.search(key)


def foreign(passage: PassageArrays) -> Array:
    """Sentences of another language, and foreign phrases within ours."""
    is_foreign = passage.by_token([word.foreign for word in passage.words])
    languages = passage.by_token([word.languages for word in passage.words])
    # A name is at home in any language, and a word of two letters in many.
    plain = passage.is_word & (passage.case <= Case.OPENING)
    telling = plain & (passage.ends - passage.starts > 2)
    weight = is_foreign * np.where(telling, 1, 0.4)
    ours = passage.is_word & passage.known & ~passage.term & ~is_foreign
    unknown = passage.by_sentence(plain & ~passage.known & ~passage.term & ~is_foreign)

    foreign_languages = np.where(is_foreign, languages, 0)
    in_foreign_sentence = np.zeros(len(plain), bool)
    for language in _bits(int(np.bitwise_or.reduce(foreign_languages))):
        in_language = (languages & language) > 0
        support = passage.by_sentence(weight * in_language)
        against = passage.by_sentence(ours & ~in_language)
        in_foreign_sentence |= (support >= 1) & (support + unknown / 2 > against)

    found: Array = in_foreign_sentence | (passage.strangeness > _STRANGE)
    if (in_foreign_sentence & plain).sum() > _MOSTLY * plain.sum():
        # Among foreign sentences, one has to prove that it is ours.
        proof = passage.by_sentence(ours & (languages == 0))
        found |= proof < 4 + 3 * passage.by_sentence(is_foreign)
    # A foreign word beside another of the same language is part of a phrase.
    of_neighbours = shifted(foreign_languages, fill=0) | np.roll(foreign_languages, -1)
    found |= (foreign_languages & of_neighbours) > 0
    return found


def _bits(number: int) -> list[int]:
    """The powers of two that add up to it."""
    return [1 << bit for bit in range(number.bit_length()) if number & (1 << bit)]
