"""Words that are written as they are said: drawn out (waaay), or broken off (happ—, b-but)."""

import re

from predictor.spelling.lexicon.orthography import COMMON, FAMILIAR, Orthography
from predictor.spelling.passages.arrays import PassageArrays

_RUN = re.compile(r"([a-z])\1{2,}")
_INTENSIFIER = re.compile(r"so+|too+|ve+r+y+|re+a+l+y+")
_BREAK = re.compile(r"[—–…]|--|\.\.\.|[-‐](?!\w)")
_STAMMER = re.compile(r"(?:[-‐]\w{1,4})*[-‐](\w+)")


def is_drawn_out(passage: PassageArrays, place: int, fix: str) -> bool:
    """A key that bounces adds one letter to a pair: commmit. A writer adds more, or to no pair."""
    key = passage.keys[place]
    runs = list(_RUN.finditer(key))
    if not runs:
        return key.endswith("yy")  # No word does.
    if len(runs) > 1 or len(runs[0][0]) > 3 or _INTENSIFIER.fullmatch(passage.keys[place - 1]):
        return True
    orthography = passage.dictionary.orthography
    if _is_familiar(_RUN.sub(r"\1\1", key), orthography):
        return False
    return _is_familiar(_RUN.sub(r"\1", key), orthography) or runs[0][1] * 2 not in fix


def is_broken_off(passage: PassageArrays, place: int, fix: str) -> bool:
    """Whether it is the start of a word, before a dash or dots, or before that word: th-that."""
    key, end = passage.keys[place], int(passage.ends[place])
    text = passage.text_at(place)
    stammer = _STAMMER.match(text, end)
    if stammer and stammer[1].lower().startswith(key):
        return True
    if not _BREAK.match(text, end):
        return False
    if passage.known[place]:
        return fix.startswith(key)
    vocabulary, orthography = passage.dictionary.vocabulary, passage.dictionary.orthography
    longer = map(vocabulary.key_of, vocabulary.starting_with(key).tolist())
    return any(orthography.level(word) <= COMMON for word in longer)


def _is_familiar(word: str, orthography: Orthography) -> bool:
    return orthography.level(word) <= FAMILIAR
