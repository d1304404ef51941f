"""The signs of dialect: letters that are dropped on purpose, as in goin', 'em and reck'n."""

import re

from predictor.ngrams.arrays import Array
from predictor.spelling.passages.arrays import PassageArrays

_SINGLE_QUOTATION = re.compile(
    r"['‘](?<!\w.)(?=\S)(?:[^'‘’\u2029]|(?<=\w)['’](?=\w)){1,400}['’](?!\w)"
)
_LOOSE_APOSTROPHE = re.compile(r"['’](?:(?<!\w.)|(?<!s.)(?!\w))")
_DROPPED_LETTERS = re.compile(
    r"(?<![\w'’])(?:\w*[^\Ws\d](?<!nt)['’](?!\w)|’[^\W\d]+"
    r"|'(?:em|bout|cause|cos|cuz|tis|twas|til)\b)"
)
_DROPPED_G = re.compile(r"\b\w{2,}in['’](?!\w)")
_CONTRACTION = re.compile(r"'(?:n?t|s|re|ve|ll?|m)$|^.'(?:am|ts)$")


def elided_inside(passage: PassageArrays) -> Array:
    """For each token, whether it is unknown for an apostrophe that makes no contraction: reck'n."""
    inside = ["'" in key and not _CONTRACTION.search(key) for key in passage.distinct]
    found: Array = passage.by_token(inside) & ~passage.known
    return found


def elided_at_edge(passage: PassageArrays) -> Array:
    """For each token, whether an apostrophe beside it stands for its other letters: goin', 'em."""
    found: Array = passage.within(map(_elisions, passage.texts)) & passage.is_word
    return found


def _elisions(text: str) -> list[re.Match[str]]:
    # The marks of a quotation drop no letters.
    unquoted = _SINGLE_QUOTATION.sub(lambda match: f" {match[0][1:-1]} ", text)
    marks: list[re.Match[str]] = []
    # Each slow search waits for a quick one.
    if _LOOSE_APOSTROPHE.search(unquoted):
        marks += _DROPPED_LETTERS.finditer(unquoted)
    if "in'" in text or "in’" in text:
        marks += _DROPPED_G.finditer(text)
    return marks
