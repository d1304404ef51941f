"""Finding words in a vocabulary, without first making a dictionary of all of them."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.storage import cache
from predictor.ngrams.vocabulary import UNK, Vocabulary
from predictor.spelling.lexicon.hashed_lookup import hashed

_WORTH_CACHING = 20_000  # Words. An index of fewer is made in a moment.
_WORTH_A_DICTIONARY = 10_000  # Look-ups. A Python dictionary is slow to make, but quicker to ask.


def index_of(
    vocabulary: Vocabulary, kind: str, code: list[Any], build: Callable[[], Mapping[str, Array]]
) -> Mapping[str, Array]:
    """What `build` makes of the vocabulary, from the cache. `code` is as for `cache.key_of`."""
    if len(vocabulary) < _WORTH_CACHING:
        return build()
    parts = vocabulary.packed_spellings, vocabulary.frequency, vocabulary.is_word
    return cache.mapped(kind, cache.key_of([part.tobytes() for part in parts], code), build)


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
