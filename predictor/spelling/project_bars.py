"""What is worth reporting in a project, where a finding fails a build and odd words abound."""

import math
from bisect import bisect_left
from dataclasses import replace

from rapidfuzz.distance import OSA

from predictor.ngrams.arrays import Array
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.borrowed import is_listed_term
from predictor.spelling.restraint import may_be_meant
from predictor.text.findings import Finding
from predictor.text.tokens import fold

# Technical prose uses common words in ways that the model has seldom seen: a request is resent.
# So the odds of a real-word fix are divided by this, unless people are known to confuse the two.
_UNUSUAL_SLIP = 2.5
_REAL_WORD_SHARE = 0.72  # Of the threshold: what a doubtful fix of a real word needs.
# The chance of an error from which an unknown word is reported: if it is one slip from a word; if
# it is not; and if it may well be meant.
_FOR_ONE_SLIP, _FOR_OTHER, _FOR_MEANT = 0.02, 0.6, 0.9
_LONG_WORD = 6  # Letters. A shorter one is a slip away from some word by chance.
_SEVERAL, _NEARBY = 2, 15  # So many misspellings within so many tokens show a poor speller.


def likely_errors(
    passage: PassageArrays,
    found: dict[int, Finding],
    places: Array,
    errors: Array,
    threshold: float,
) -> dict[int, Finding]:
    """Of the findings by token, those to keep. `places` and `errors` have a row per proposal."""
    misspelt = sorted(
        place
        for place, finding in found.items()
        if finding.kind == "non-word" and finding.confidence >= threshold
    )
    kept = {}
    for place, finding in found.items():
        if _is_among(passage, misspelt, place):
            kept[place] = finding
        elif finding.kind == "real-word":
            weighed = _weighed(passage, finding)
            if weighed.confidence >= _REAL_WORD_SHARE * threshold:
                kept[place] = weighed
        elif finding.kind in ("unknown", "non-word", "joined"):
            first, end = places.searchsorted([place, place + 1])
            error = float(errors[first:end].max(initial=finding.confidence))
            if error >= _least_error(passage, place, finding, threshold):
                kept[place] = finding
        else:
            kept[place] = finding
    return kept


def _is_among(passage: PassageArrays, misspelt: list[int], place: int) -> bool:
    """Whether several other words near this one are misspelt."""
    owner = passage.owner[place]
    first = bisect_left(misspelt, max(place - _NEARBY, passage.bounds[owner]))
    end = bisect_left(misspelt, min(place + _NEARBY + 1, passage.bounds[owner + 1]))
    return end - first - (place in misspelt[first:end]) >= _SEVERAL


def _weighed(passage: PassageArrays, finding: Finding) -> Finding:
    """A real-word finding, with the confidence that it has in technical prose."""
    orthography = passage.dictionary.orthography
    key, fix = fold(finding.original), fold(finding.choices[0])
    if orthography.is_listed(key, fix) or fix in orthography.confusable_with(key):
        return finding
    right = finding.confidence
    return replace(finding, confidence=round(right / (right + (1 - right) * _UNUSUAL_SLIP), 4))


def _least_error(passage: PassageArrays, place: int, finding: Finding, threshold: float) -> float:
    """The chance of an error that an uncommon word needs, to be reported."""
    key = passage.keys[place]
    if is_listed_term(key) or not finding.choices:
        return math.inf
    if may_be_meant(passage, place, finding):
        # Whether to write a compound as one word is a matter of style.
        return math.inf if finding.kind == "joined" else _FOR_MEANT
    if finding.confidence >= threshold:
        return 0
    fix = fold(finding.choices[0])
    is_long = len(key) >= _LONG_WORD
    is_one_slip = is_long and (key + fix).isalpha() and OSA.distance(key, fix) == 1
    is_usual_slip = passage.dictionary.orthography.is_listed(key, fix) and len(key) > 2
    return _FOR_ONE_SLIP if is_one_slip or is_usual_slip else _FOR_OTHER
