"""Telling the words of a passage that are not in the model's language, or are in dialect."""

import re

import numpy as np

from predictor.ngrams.arrays import Array, shifted
from predictor.spelling.passage import Case, Passage
from predictor.text.tokens import PARAGRAPH

_SINGLE_QUOTATION = re.compile(
    r"(?<!\w)['‘](?=\S)(?:[^'‘’\u2029]|(?<=\w)['’](?=\w)){1,400}['’](?!\w)"
)
_DROPPED_LETTERS = re.compile(
    r"(?<![\w'’])(?:\w*[^\Ws\d]['’](?!\w)|’[^\W\d]+|'(?:em|bout|cause|tis|twas|til)\b)"
)
_DROPPED_G = re.compile(r"\b\w{2,}in['’](?!\w)")
_PARAGRAPH_BREAK = re.compile(rf"{PARAGRAPH}|\n[^\S\n]*\n")
_STRANGE = 0.3  # The share of rare words from which a sentence is no ordinary prose.
_MOSTLY = 0.3  # The share of foreign text from which a passage counts as foreign.


def dialect(passage: Passage) -> Array:
    """Sentences with dropped letters (goin', 'em), and the unknown words of their paragraphs."""
    text = passage.text
    # The marks of a quotation drop no letters.
    unquoted = _SINGLE_QUOTATION.sub(lambda match: f" {match[0][1:-1]} ", text)
    marks = [*_DROPPED_LETTERS.finditer(unquoted), *_DROPPED_G.finditer(text)]
    if not marks:
        return np.zeros(len(passage.starts), bool)
    places = [match.start() for match in marks]
    sentences = passage.sentence[passage.starts.searchsorted(places, "right") - 1]
    breaks = [match.start() for match in _PARAGRAPH_BREAK.finditer(text)]
    paragraph = np.searchsorted(breaks, passage.starts)
    in_same_paragraph = np.isin(paragraph, np.searchsorted(breaks, places))
    found: Array = np.isin(passage.sentence, sentences) | (in_same_paragraph & ~passage.known)
    return found


def foreign(passage: Passage) -> Array:
    """Sentences of another language, and foreign phrases within ours."""
    is_foreign = passage.by_token([word.foreign for word in passage.words])
    languages = passage.by_token([word.languages for word in passage.words])
    # A name is at home in any language, and a word of two letters in many.
    plain = passage.is_word & (passage.case <= Case.OPENING)
    telling = plain & (passage.ends - passage.starts > 2)
    weight = is_foreign * np.where(telling, 1, 0.4)
    ours = passage.is_word & passage.known & ~passage.term & ~is_foreign
    unknown = passage.by_sentence(plain & ~passage.known & ~passage.term & ~is_foreign)

    in_foreign_sentence = np.zeros(len(plain), bool)
    present = int(np.bitwise_or.reduce(languages * is_foreign))
    for language in (1 << bit for bit in range(present.bit_length()) if present >> bit & 1):
        spoken = languages & language > 0
        support = passage.by_sentence(weight * spoken)
        against = passage.by_sentence(ours & ~spoken)
        in_foreign_sentence |= (support >= 1) & (support + unknown / 2 > against)

    found: Array = in_foreign_sentence | (passage.strangeness > _STRANGE)
    if (in_foreign_sentence & plain).sum() > _MOSTLY * plain.sum():
        # Among foreign sentences, one has to prove that it is ours.
        proof = passage.by_sentence(ours & (languages == 0))
        found |= proof < 4 + 3 * passage.by_sentence(is_foreign)
    for neighbour in (shifted(languages * is_foreign, fill=0), np.roll(languages * is_foreign, -1)):
        found |= is_foreign & (languages & neighbour > 0)
    return found
