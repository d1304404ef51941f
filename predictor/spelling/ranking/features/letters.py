"""What the spelling of the old and the new words says, wherever they stand."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA, Prefix

from predictor.ngrams.arrays import Array
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import LARGE, MOST_SURPLUS, sound_key
from predictor.spelling.passages.arrays import PassageArrays

_ENDINGS = ("", "s", "es", "d", "ed", "ing", "e", "r", "er", "n", "ly", "y")
_UNCOUNTED = -2 * MOST_SURPLUS


class _Spelling(NamedTuple):
    sound: str
    letter_cost: float
    level: int
    surplus: float
    derived: bool
    times_wrong: int
    times_meant: int


class _Pair(NamedTuple):
    edits: int  # Letters added, dropped, replaced or swapped.
    same_start: bool  # The first letter is kept, as it is in most slips.
    same_end: bool  # So is the last.
    same_letters: bool  # They differ only in their order.
    same_but_doubling: bool  # They differ only in which letters are doubled.
    homophone: bool  # The pronouncing dictionary has them sound alike.
    confusable: bool  # Writers are known to take one for the other, as brake for break.
    same_sound: bool  # Their Metaphone keys agree.
    apostrophe: int  # 1 if an apostrophe is all that is added, -1 if it is all that is dropped.
    possessive: int  # 1 if the new word alone ends in 's, -1 if the old alone does.
    inflection: bool  # They are one stem with different endings.
    listed: bool  # A list of misspellings has the pair.
    confusions: int  # How often the old was written for the new, in the training texts.
    times_wrong: int  # How often the old was written there for any word.
    times_meant: int  # How often anything was written there for the new.
    length: int  # The old word's letters.
    growth: int  # The letters that the new word has more.
    shorter_part: int  # The letters of the shorter part, where a word is split or joined.
    new_level: int  # The new word's SCOWL level.
    letter_cost: float  # How unlike a rare word or a name the old letters are.
    letter_gain: float  # How much more like one the new letters are.
    surplus: float  # How much commoner the old word is than slips would make it.
    derived: bool  # The old word is unlisted, but a listed one with a prefix or suffix.
    ascii: bool  # The old word has no accent.


class LetterFeatures:
    """The fields of `_Pair`. Each word and each pair is described once."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._orthography = dictionary.orthography
        self._key_of = dictionary.vocabulary.key_of
        self._spelling = lru_cache(maxsize=100_000)(self._describe_word)
        self._pair = lru_cache(maxsize=100_000)(self._describe_pair)

    def of(self, passage: PassageArrays, proposals: Proposals) -> dict[str, Array]:
        pairs = map(self._pair, proposals.old_words(passage), proposals.new_words(self._key_of))
        matrix = np.array(list(pairs), np.float32).reshape(-1, len(_Pair._fields))
        return dict(zip(_Pair._fields, matrix.T, strict=True))

    def _describe_word(self, word: str) -> _Spelling:
        orthography = self._orthography
        level = orthography.level(word)
        surplus = orthography.surplus(word)
        return _Spelling(
            sound=sound_key(word),
            letter_cost=orthography.letter_cost(word),
            level=level,
            surplus=_UNCOUNTED if surplus is None else surplus,
            derived=level > LARGE and orthography.is_derived(word),
            times_wrong=orthography.confusions(word, ""),
            times_meant=orthography.confusions("", word),
        )

    def _describe_pair(self, old: str, new: str) -> _Pair:
        orthography = self._orthography
        written, meant = self._spelling(old), self._spelling(new)
        stem = Prefix.similarity(old, new)
        growth = len(new) - len(old)
        parts = (old if " " in old else new).split()
        return _Pair(
            edits=OSA.distance(old, new),
            same_start=old[0] == new[0],
            same_end=old[-1] == new[-1],
            same_letters=not growth and sorted(old) == sorted(new),
            same_but_doubling=_undoubled(old) == _undoubled(new),
            homophone=new in orthography.homophones(old),
            confusable=new in orthography.confusable_with(old),
            same_sound=written.sound == meant.sound,
            apostrophe=growth if old.replace("'", "") == new.replace("'", "") else 0,
            possessive=new.endswith("'s") - old.endswith("'s"),
            inflection=stem > 2 and old[stem:] in _ENDINGS and new[stem:] in _ENDINGS,
            listed=orthography.is_listed(old, new),
            confusions=orthography.confusions(old, new),
            times_wrong=written.times_wrong,
            times_meant=meant.times_meant,
            length=len(old),
            growth=growth,
            shorter_part=min(map(len, parts)),
            new_level=meant.level,
            letter_cost=written.letter_cost,
            letter_gain=written.letter_cost - meant.letter_cost,
            surplus=written.surplus,
            derived=written.derived,
            ascii=old.isascii(),
        )


@lru_cache(maxsize=100_000)
def _undoubled(word: str) -> str:
    return "".join(letter for letter, last in zip(word, f" {word}", strict=False) if letter != last)
