"""Numbering the words of pretokenized text in bulk, without making a string of each."""

from collections.abc import Mapping, Sequence

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.text.tokens import split_at_spaces

_WIDTH = 16  # Bytes. A longer word is looked up as a string.
_MOST = 1 << 17  # The commonest words. More would only crowd the CPU cache.
_BITS = 20
_MASKS = np.array([(1 << 8 * min(max(n - 8, 0), 8)) - 1 for n in range(_WIDTH + 10)], np.uint64)
_ODD_CONTROLS = bytes(set(range(32)) - set(b"\t\n\r"))


class WordIndex:
    """A hash table whose slots each hold the commonest word that falls there, by its bytes."""

    def __init__(self, numbers: Mapping[str, int], forms: Sequence[str], frequency: Array) -> None:
        self._numbers = numbers
        rare_first = np.argsort(frequency, kind="stable")[-_MOST:].tolist()
        encoded = {n: _encoded(forms[n]) for n in rare_first}
        short = {n: data for n, data in encoded.items() if len(data) < _WIDTH and b"\0" not in data}
        self._words = np.array([0, *short], np.int32)
        self._bytes = np.array([b"", *short.values()], f"S{_WIDTH}").view("<u8").reshape(-1, 2)
        self._slots = np.zeros(1 << _BITS, np.int32)
        np.maximum.at(self._slots, _slot(*self._bytes.T), np.arange(len(self._words), dtype="i4"))

    def numbers(self, text: str) -> Array:
        """0 for an unknown word."""
        data = _encoded(f" {text}{' ' * _WIDTH}")
        if len(data.translate(None, _ODD_CONTROLS)) < len(data):
            return np.array([self._numbers.get(word, 0) for word in split_at_spaces(text)], int)
        inside = np.frombuffer(data, np.uint8) > ord(" ")
        starts, ends = (np.flatnonzero(inside[1:] != inside[:-1]) + 1).reshape(-1, 2).T
        sizes = np.minimum(ends - starts, _WIDTH)
        eights: Array = np.ndarray(len(data) - 7, "<u8", data, strides=(1,))  # From every byte.
        head = eights[starts] & _MASKS.take(sizes + 8)
        tail = eights[starts + 8] & _MASKS.take(sizes)
        rows = self._slots.take(_slot(head, tail))
        found, result = self._bytes.take(rows, axis=0), self._words.take(rows).astype(np.int64)
        missed = np.flatnonzero((found[:, 0] != head) | (found[:, 1] != tail))
        result[missed] = [
            self._numbers.get(data[start:end].decode("utf-8", "surrogatepass"), 0)
            for start, end in zip(starts[missed].tolist(), ends[missed].tolist(), strict=True)
        ]
        return result


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")


def _slot(head: Array, tail: Array) -> Array:
    mixed = (head ^ tail * np.uint64(0xC2B2AE3D27D4EB4F)) * np.uint64(0x9E3779B97F4A7C15)
    slots: Array = (mixed >> np.uint64(64 - _BITS)).view(np.int64)
    return slots
