"""Sparing the words of care, without passing the slips that happen to spell one."""

from collections.abc import Container, Mapping
from dataclasses import replace

from rapidfuzz.distance import OSA

from predictor.spelling.lexicon.orthography import FAMILIAR
from predictor.spelling.passages.arrays import PassageArrays
from predictor.text.care_list import CareList
from predictor.text.findings import Finding
from predictor.text.tokens import bare_key, fold

# The odds of a slip are so many times lower for a word of care,
_EVERYDAY = 40
_OTHER = 3
_IN_COMPANY = 10  # and so many times lower again if its passage has another.
_WRONG_ANYWAY = ("doubled", "split", "variant")  # Kinds of finding.


def sparing_care(
    passage: PassageArrays, found: Mapping[int, Finding], care: CareList, least: float
) -> dict[int, Finding]:
    """The findings by place. One on a word of care stays only with the `least` confidence."""
    kept = {}
    for place, finding in found.items():
        if finding.kind in _WRONG_ANYWAY or not _is_listed(passage, place, care.keys):
            kept[place] = finding
        elif _may_be_slip(passage, finding):
            confidence = finding.confidence
            confidence /= confidence + _evidence(passage, place, care) * (1 - confidence)
            if confidence >= least:
                kept[place] = replace(finding, confidence=round(confidence, 4))
    return kept


def _is_listed(passage: PassageArrays, place: int, care: Container[str]) -> bool:
    """Whether it is an unfamiliar word of care, or the possessive or the plural in -s of one."""
    if passage.level[place] <= FAMILIAR:
        return False
    word = bare_key(passage.keys[place])
    singular = word.removesuffix("s")
    return word in care or (singular in care and not singular.endswith(("s", "x", "y", "ch")))


def _may_be_slip(passage: PassageArrays, finding: Finding) -> bool:
    """Whether the fix is a familiar word one key away: trash for trach, but no other medicine."""
    if finding.replacement is None:
        return False
    fix = fold(finding.replacement)
    is_familiar = passage.dictionary.word(fix).level <= FAMILIAR
    return is_familiar and OSA.distance(fold(finding.original), fix) <= 1


def _evidence(passage: PassageArrays, place: int, care: CareList) -> float:
    alone = _EVERYDAY if _is_listed(passage, place, care.everyday) else _OTHER
    return alone * _IN_COMPANY if _has_company(passage, place, care.keys) else alone


def _has_company(passage: PassageArrays, place: int, care: Container[str]) -> bool:
    owner = passage.owner[place]
    return any(
        passage.keys[other] != passage.keys[place] and _is_listed(passage, other, care)
        for other in range(passage.bounds[owner], passage.bounds[owner + 1])
    )
