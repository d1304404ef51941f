"""Numbering the words of pretokenized text in bulk, without making a string of each.

A short word's bytes, padded with zeros, are read as two 64-bit numbers: its head and its tail.
NumPy can then hash and compare all the words of a text at once.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.text.tokens import split_at_spaces

_HALF = 8  # Bytes in a head, and in a tail.
_WIDTH = 2 * _HALF  # A word of so many bytes or more is looked up as a string.
_MOST_WORDS = 1 << 17  # The commonest. More would only crowd the CPU cache.
_SLOT_BITS = 20
# Any large odd numbers would do for multiplicative hashing.
_TAIL_MULTIPLIER = np.uint64(0xC2B2AE3D27D4EB4F)
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)

# By a word's size in bytes: the bits of its head, and of its tail, that belong to it.
_FIRST_BYTES = np.array([256**size - 1 for size in range(_HALF + 1)], np.uint64)
_HEAD_MASKS = _FIRST_BYTES.take(np.arange(_WIDTH + 1), mode="clip")
_TAIL_MASKS = _FIRST_BYTES.take(np.arange(_WIDTH + 1) - _HALF, mode="clip")

# The bulk path would take these for spaces, as it does every byte up to " ".
_OTHER_CONTROLS = bytes(set(range(ord(" "))) - set(b"\t\n\r"))


class WordIndex:
    """A hash table whose slots each hold the commonest word that falls there, by its bytes.

    `numbers` answers for any other word. `forms` and `frequency` are by word number.
    """

    def __init__(self, numbers: Mapping[str, int], forms: Sequence[str], frequency: Array) -> None:
        self._numbers = numbers
        entries = {}  # The rarest first.
        for number in np.argsort(frequency, kind="stable")[-_MOST_WORDS:].tolist():
            data = _encoded(forms[number])
            if len(data) < _WIDTH and b"\0" not in data:
                entries[number] = data
        # Entry 0 matches no word, and is what an empty slot holds.
        self._words = np.array([0, *entries], np.int32)  # (entries,)
        padded = np.array([b"", *entries.values()], f"S{_WIDTH}")
        self._halves = padded.view("<u8").reshape(-1, 2)  # (entries, 2): head and tail.
        self._slots = np.zeros(1 << _SLOT_BITS, np.int32)
        slots = _slot(self._halves[:, 0], self._halves[:, 1])
        np.maximum.at(self._slots, slots, np.arange(len(self._words), dtype=np.int32))

    def numbers(self, text: str) -> Array:
        """The number of each word between the spaces of `text`, or 0 for an unknown one."""
        data = _encoded(" " + text + " " * _WIDTH)  # The last word too is read at full width.
        if len(data.translate(None, _OTHER_CONTROLS)) < len(data):
            return np.array([self._numbers.get(word, 0) for word in split_at_spaces(text)], int)
        starts, ends = _word_spans(data)
        head, tail = _halves_of(data, starts, ends)
        entries = self._slots.take(_slot(head, tail))
        result = self._words.take(entries).astype(np.int64)

        found = self._halves.take(entries, axis=0)
        missed = np.flatnonzero((found[:, 0] != head) | (found[:, 1] != tail))
        spans = zip(starts[missed].tolist(), ends[missed].tolist(), strict=True)
        result[missed] = [
            self._numbers.get(data[start:end].decode("utf-8", "surrogatepass"), 0)
            for start, end in spans
        ]
        return result


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")


def _word_spans(data: bytes) -> tuple[Array, Array]:
    """The start and end of each word, in bytes that begin and end with a space."""
    in_word = np.frombuffer(data, np.uint8) > ord(" ")
    edges = np.flatnonzero(in_word[1:] != in_word[:-1]) + 1
    return edges[::2], edges[1::2]


def _halves_of(data: bytes, starts: Array, ends: Array) -> tuple[Array, Array]:
    """The head and the tail of each word."""
    # Overlapping: item i is the eight bytes from place i on.
    windows: Array = np.ndarray(len(data) - _HALF + 1, "<u8", data, strides=(1,))
    sizes = np.minimum(ends - starts, _WIDTH)
    head = windows[starts] & _HEAD_MASKS.take(sizes)
    tail = windows[starts + _HALF] & _TAIL_MASKS.take(sizes)
    return head, tail


def _slot(head: Array, tail: Array) -> Array:
    mixed = (head ^ (tail * _TAIL_MULTIPLIER)) * _MULTIPLIER
    return (mixed >> np.uint64(64 - _SLOT_BITS)).view(np.int64)
