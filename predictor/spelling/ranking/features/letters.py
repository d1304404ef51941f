"""What the spelling of the old and the new words says, wherever they stand."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA, Indel, Prefix

from predictor.ngrams.arrays import Array
from predictor.sounds.search import SoundSearch
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import MOST_SURPLUS
from predictor.spelling.passages.arrays import PassageArrays

_ENDINGS = ("", "s", "es", "d", "ed", "ing", "e", "r", "er", "n", "ly", "y")
_UNLIKE = 20.0  # The most that a sound costs.
_REMEMBERED = 100_000
_UNCOUNTED = -2 * MOST_SURPLUS


class _Spelling(NamedTuple):
    letter_cost: float
    level: int
    surplus: float
    times_wrong: int
    times_meant: int


class _Pair(NamedTuple):
    edits: int  # Letters added, dropped, replaced or swapped.
    same_start: bool  # The first letter is kept, as it is in most slips.
    same_end: bool  # So is the last.
    letters_apart: int  # Those that only one of them has, in whatever order.
    same_but_doubling: bool  # They differ only in which letters are doubled.
    homophone: bool  # The pronouncing dictionary has them sound alike.
    confusable: bool  # Writers are known to take one for the other, as brake for break.
    typing_cost: float  # The cost of the edits as slips of the fingers.
    apostrophe: int  # 1 if an apostrophe is all that is added, -1 if it is all that is dropped.
    possessive: int  # 1 if the new word alone ends in 's, -1 if the old alone does.
    inflection: bool  # By their letters alone, as in training, since one may be no word.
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
    ascii: bool  # The old word has no accent.


class LetterFeatures:
    """The fields of `_Pair`, and `sound_cost`. Each word and each pair is described once."""

    def __init__(self, dictionary: Dictionary, sounds: SoundSearch) -> None:
        self._sounds = sounds
        self._sound_costs: dict[tuple[str, int], float] = {}
        self._orthography = dictionary.orthography
        self._key_of = dictionary.vocabulary.key_of
        self._spelling = lru_cache(_REMEMBERED)(self._describe_word)
        self._pair = lru_cache(_REMEMBERED)(self._describe_pair)

    def of(self, passage: PassageArrays, proposals: Proposals) -> dict[str, Array]:
        old_words = proposals.old_words(passage)
        pairs = map(self._pair, old_words, proposals.new_words(self._key_of))
        matrix = np.array(list(pairs), np.float32).reshape(-1, len(_Pair._fields))
        by_ear = np.where(proposals.is_one_for_one, self._by_ear(old_words, proposals.first), -1)
        return dict(zip(_Pair._fields, matrix.T, strict=True), sound_cost=by_ear)

    def _by_ear(self, old_words: list[str], new_numbers: Array) -> Array:
        """The cost of each old word as a spelling of the new one's sounds."""
        if len(self._sound_costs) > _REMEMBERED:
            self._sound_costs.clear()
        pairs = list(zip(old_words, new_numbers.tolist(), strict=True))
        fresh = [pair for pair in dict.fromkeys(pairs) if pair not in self._sound_costs]
        numbers = np.array([number for _, number in fresh], np.intp)
        costs = self._sounds.costs(numbers, [word for word, _ in fresh]).clip(max=_UNLIKE)
        self._sound_costs.update(zip(fresh, costs.tolist(), strict=True))
        return np.array([self._sound_costs[pair] for pair in pairs])

    def _describe_word(self, word: str) -> _Spelling:
        orthography = self._orthography
        surplus = orthography.surplus(word)
        return _Spelling(
            letter_cost=orthography.letter_cost(word),
            level=orthography.level(word),
            surplus=_UNCOUNTED if surplus is None else surplus,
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
            letters_apart=Indel.distance(sorted(old), sorted(new)),
            same_but_doubling=_undoubled(old) == _undoubled(new),
            homophone=new in orthography.homophones(old),
            confusable=new in orthography.confusable_with(old),
            typing_cost=orthography.channel.cost(new, old),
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
            ascii=old.isascii(),
        )


@lru_cache(_REMEMBERED)
def _undoubled(word: str) -> str:
    return "".join(letter for letter, last in zip(word, f" {word}", strict=False) if letter != last)
