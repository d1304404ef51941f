"""Phrases that English has borrowed, and terms of art, which are one slip from common words."""

import re
from functools import cache

from predictor import paths
from predictor.spelling.lexicon.orthography import COMMON, UNLISTED
from predictor.spelling.passages.arrays import PassageArrays
from predictor.text.decoding import read_entries
from predictor.text.tokens import plain

_LONGEST_PHRASE = 4  # Words.
# What stands before a noun in Latin, French or Italian, and how a Latin noun ends after it.
_PARTICLES = frozenset(
    "ab ad al alla au aux contra cum de du en et ex inter intra per pro sine sub sui".split()  # noqa: SIM905
)
_LATIN_ENDING = re.compile(r"(?:[aeu]m|ae|ibus|[iu]s|[aio])$")


@cache
def _listed() -> frozenset[str]:
    entries = read_entries(paths.ENGLISH / "borrowed.txt")
    return frozenset(each.strip() for _, line in entries for each in line.split(","))


def is_listed_term(key: str) -> bool:
    return key in _listed()


def is_in_listed_phrase(keys: list[str], place: int) -> bool:
    for start in range(max(place - _LONGEST_PHRASE + 1, 0), place + 1):
        for end in range(max(place + 1, start + 2), start + _LONGEST_PHRASE + 1):
            if plain(" ".join(keys[start:end])) in _listed():
                return True
    return False


def follows_particle(passage: PassageArrays, place: int) -> bool:
    """Whether it is a rare or foreign-looking word after one like per, ad or de."""
    key, level = passage.keys[place], passage.level[place]
    orthography = passage.dictionary.orthography
    if passage.keys[place - 1] not in _PARTICLES or level <= COMMON:
        return False
    if orthography.is_listed_as_wrong(key):
        return False
    return bool(level < UNLISTED or orthography.languages.has(key) or _LATIN_ENDING.search(key))
