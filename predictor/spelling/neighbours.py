"""The words of a vocabulary that are within a few edits of others."""

from collections.abc import Iterator, Sequence
from operator import itemgetter

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import Vocabulary

_MOST_GROWTH = 2  # In letters.
_LETTERS = 32  # No word that is checked, nor any near one, is longer.


class Neighbours:
    """Among the words whose frequency is above `floor`."""

    def __init__(self, vocabulary: Vocabulary, floor: float) -> None:
        numbers = np.flatnonzero(vocabulary.is_word & (vocabulary.frequency > floor))
        keys = np.array(vocabulary.keys, object)[numbers]
        lengths = np.fromiter(map(len, keys), np.int16, len(keys))
        order = np.argsort(lengths, kind="stable")
        self._numbers, self._keys, self._lengths = numbers[order], keys[order], lengths[order]
        self._signatures = _signatures(self._keys.tolist())

    def of(self, keys: Sequence[str], reach: int) -> Iterator[list[tuple[int, int]]]:
        """For each of `keys`, all of one length: each near word's number and edit distance."""
        length, growth = len(keys[0]), min(reach, _MOST_GROWTH)
        pool = slice(*self._lengths.searchsorted([length - growth, length + growth + 1]))
        numbers, words, signatures = self._numbers[pool], self._keys[pool], self._signatures[pool]
        bounds = (2 * reach - abs(self._lengths[pool] - length)).astype(np.uint8)
        for key, signature in zip(keys, _signatures(keys), strict=True):
            (rows,) = (np.bitwise_count(signatures ^ signature) <= bounds).nonzero()
            near = process.extract(
                key, words[rows].tolist(), scorer=OSA.distance, score_cutoff=reach, limit=None
            )
            near.sort(key=itemgetter(2))
            yield [(numbers.item(rows[n]), int(edits)) for _, edits, n in near]


def _signatures(words: Sequence[str]) -> Array:
    """A bit for each letter that a word has, and another for each that it has again.

    Adding or dropping a letter flips one bit at most, replacing one flips two, and a swap none. So
    nearly all words are ruled out without working out their distance.
    """
    letters = np.array(words, f"U{_LETTERS}").view(np.uint32).reshape(-1, _LETTERS)
    once, again = np.zeros((2, len(words)), np.uint32)
    for column in letters.T:
        bits = (column > 0).astype(np.uint32) << (column & 31)
        again |= once & bits
        once |= bits
    signatures: Array = again.astype(np.uint64) << 32 | once
    return signatures
