"""The common words of other languages, by which those are recognised."""

import math
from collections.abc import Mapping

import numpy as np

from predictor.ngrams.arrays import Array, pack_strings, unpack_strings
from predictor.spelling.lexicon.hashed_lookup import HashedLookup, hashed, lookup_arrays

_CODES = 256  # A stored value is a language's number times this, plus −log frequency in half nats.


def to_arrays(frequencies: Mapping[str, Mapping[str, float]]) -> dict[str, Array]:
    """From the words' frequencies, by the name of their language."""
    pairs = [
        (hashed(word), number * _CODES + round(-2 * math.log(frequency)))
        for number, words in enumerate(frequencies.values())
        for word, frequency in words.items()
    ]
    return {"language_names": pack_strings(list(frequencies)), **lookup_arrays("foreign", pairs)}


class Languages:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.names = unpack_strings(arrays["language_names"])
        self._words = HashedLookup(arrays, "foreign")

    def has(self, word: str) -> bool:
        return bool(self._words.get(word))

    def frequencies(self, words: list[str]) -> Array:
        """(words, languages), with 0 where a word is not a common one."""
        found = np.zeros((len(words), len(self.names)), np.float32)
        rows, values = self._words.all_of(words)
        languages, codes = np.divmod(values, _CODES)
        found[rows, languages] = np.exp(codes / -2)
        return found
