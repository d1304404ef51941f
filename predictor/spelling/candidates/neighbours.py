"""The words of a vocabulary that are within a few edits of others."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import Vocabulary
from predictor.ngrams.vocabulary_cache import index_of

_LETTERS = 32  # No word that is checked, nor any near one, is longer.


class Neighbours:
    """Among the words whose frequency is above `floor`."""

    def __init__(self, vocabulary: Vocabulary, floor: float) -> None:
        build = partial(_index, vocabulary, floor)
        arrays = index_of(vocabulary, f"neighbours{floor:g}", [Neighbours], build)
        self._key_of = vocabulary.key_of
        # An entry for each word, the shortest first.
        self._numbers = arrays["numbers"]
        self._lengths = arrays["lengths"]
        self._signatures = arrays["signatures"]

    def of(self, keys: Sequence[str], reach: int) -> Iterator[list[tuple[int, int]]]:
        """For each of `keys`, all of one length: each near word's number and edit distance."""
        length = len(keys[0])
        limits = np.array([length - reach, length + reach + 1], self._lengths.dtype)
        pool = slice(*self._lengths.searchsorted(limits))
        numbers = self._numbers[pool]
        signatures = self._signatures[pool]
        most_flips = (2 * reach - abs(self._lengths[pool] - length)).astype(np.uint8)
        for key, signature in zip(keys, _signatures(keys), strict=True):
            flips = np.bitwise_count(signatures ^ signature)
            possible = numbers[flips <= most_flips].tolist()
            words = list(map(self._key_of, possible))
            near = process.extract(key, words, scorer=OSA.distance, score_cutoff=reach, limit=None)
            in_order = sorted((place, int(edits)) for _, edits, place in near)
            yield [(possible[place], edits) for place, edits in in_order]


def _index(vocabulary: Vocabulary, floor: float) -> dict[str, Array]:
    numbers = np.flatnonzero(vocabulary.is_word & (vocabulary.frequency > floor))
    keys = [vocabulary.keys[number] for number in numbers.tolist()]
    lengths = np.fromiter(map(len, keys), np.int16, len(keys))
    order = np.argsort(lengths, kind="stable")
    return {
        "numbers": numbers[order].astype(np.int32),
        "lengths": lengths[order],
        "signatures": _signatures(keys)[order],
    }


def _signatures(words: Sequence[str]) -> Array:
    """A bit for each letter that a word has, and another for each that it has again.

    Adding or dropping a letter flips one bit at most, replacing one flips two, and a swap none. So
    nearly all words are ruled out without working out their distance.
    """
    letters = np.array(words, f"U{_LETTERS}").view(np.uint32).reshape(-1, _LETTERS)
    bits = (letters > 0).astype(np.uint32) << (letters & 31)  # (word, letter)
    so_far = np.bitwise_or.accumulate(bits, axis=1)
    once = so_far[:, -1]
    again = np.bitwise_or.reduce(bits[:, 1:] & so_far[:, :-1], axis=1)
    signatures: Array = again.astype(np.uint64) << 32 | once
    return signatures
