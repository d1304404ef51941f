"""Finding words in a vocabulary, without first making a dictionary of all of them."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import UNK, Vocabulary
from predictor.ngrams.vocabulary_cache import index_of
from predictor.spelling.lexicon.hashed_lookup import hashed

_WORTH_A_DICTIONARY = 10_000  # Look-ups. A Python dictionary is slow to make, but quicker to ask.


class WordNumbers:
    """The same answers as `vocabulary.by_key`, with UNK for a key that it lacks."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._asked = 0

    def find(self, key: str) -> int:
        self._asked += 1
        if self._asked > _WORTH_A_DICTIONARY:
            return self._vocabulary.by_key.get(key, UNK)
        offsets, numbers = self._buckets
        bucket = hashed(key) % (len(offsets) - 1)
        for number in numbers[offsets[bucket] : offsets[bucket + 1]]:
            if self._vocabulary.key_of(number) == key:
                return number
        return UNK

    def find_all(self, keys: Sequence[str]) -> list[int]:
        if self._asked + len(keys) <= _WORTH_A_DICTIONARY:
            return [self.find(key) for key in keys]
        self._asked += len(keys)
        by_key = self._vocabulary.by_key
        return [by_key.get(key, UNK) for key in keys]

    @cached_property
    def _buckets(self) -> tuple[Sequence[int], Sequence[int]]:
        """The words in bucket b are `numbers[offsets[b] : offsets[b + 1]]`."""
        arrays = index_of(self._vocabulary, "words", [WordNumbers, hashed], self._build)
        # One item of a memory view is read far faster than one of an array.
        return np.asarray(arrays["offsets"], "=u4").data, np.asarray(arrays["numbers"], "=u4").data

    def _build(self) -> dict[str, Array]:
        count = 2 * len(self._vocabulary)
        buckets = np.array([hashed(key) % count for key in self._vocabulary.keys])
        numbers = np.argsort(buckets, kind="stable")
        offsets = buckets[numbers].searchsorted(np.arange(count + 1))
        return {"offsets": offsets.astype(np.uint32), "numbers": numbers.astype(np.uint32)}
