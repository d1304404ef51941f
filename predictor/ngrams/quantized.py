"""Probabilities stored as 16-, 8- or 4-bit codes into a list of values, the codebook."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from predictor.ngrams.arrays import Array

# Codes 0 and 1 stand for themselves, exactly: "impossible" and "nothing to back off from".
_EXACT_CODES = 2
_NIBBLE_BITS = 4
_NIBBLE_VALUES = 1 << _NIBBLE_BITS
_NIBBLE_MASK = _NIBBLE_VALUES - 1
_SMALLEST_LOG_RANGE = 1e-6  # So that equal values do not make a step of 0.
_LLOYD_SAMPLE = 200_000
_LLOYD_ROUNDS = 20


@dataclass(eq=False, repr=False)
class Quantized:
    """Indexed like the array of shape (size,) that it stands for."""

    codes: Array  # (size,); or with 4 bits, two codes to a byte, the first in the low half.
    values: Array  # (2 ** bits,): what each code stands for.
    size: int

    def __len__(self) -> int:
        return self.size

    @property
    def nbytes(self) -> int:
        return self.codes.nbytes + self.values.nbytes

    def __getitem__(self, index: Any) -> Array:
        if len(self.values) > _NIBBLE_VALUES:
            return np.asarray(self.values.take(self.codes[index]))
        if isinstance(index, slice):
            index = np.arange(*index.indices(self.size))
        rows = np.asarray(index) % self.size  # Row -1 is the last code, not the last byte.
        pairs = self.codes[rows >> 1]
        shifts = (rows & 1) * _NIBBLE_BITS
        codes = (pairs >> shifts) & _NIBBLE_MASK
        return np.asarray(self.values.take(codes))

    def item(self, row: int) -> float:
        """One value, several times faster than by indexing."""
        if len(self.values) > _NIBBLE_VALUES:
            return float(self.values.item(self.codes.item(row)))
        return float(self[row])

    @classmethod
    def of(cls, exact: Array, bits: int) -> "Quantized":
        """Round each value to the nearest of a codebook that is fitted to their logarithms."""
        is_rounded = (exact > 0) & (exact != 1)
        logs = np.log(exact[is_rounded]) if is_rounded.any() else np.zeros(1, np.float32)
        centre_count = (1 << bits) - _EXACT_CODES
        if bits == 16:  # Even steps are fine enough, and need no search.
            step = max(np.ptp(logs), _SMALLEST_LOG_RANGE) / (centre_count - 1)
            centres = logs.min() + float(step) * np.arange(centre_count)
            nearest = np.rint((logs - logs.min()) / step)
        else:
            stride = len(logs) // _LLOYD_SAMPLE + 1
            centres = _lloyd(logs[::stride], centre_count)
            nearest = _nearest(centres, logs)

        codes: Array = np.zeros(len(exact), np.uint16 if bits == 16 else np.uint8)
        codes[exact == 1] = 1
        codes[is_rounded] = nearest + _EXACT_CODES
        if bits == _NIBBLE_BITS:
            codes = _two_to_a_byte(codes)
        values = np.append([0, 1], np.exp(centres)).astype(np.float32)
        return cls(codes, values, len(exact))


Column = Array | Quantized


def check(column: Column, size: int) -> None:
    """Raise ValueError unless it gives `size` probabilities. Decoding it would delay the launch."""
    if isinstance(column, Quantized):
        values = column.values
        fits = _codes_fit(column, size)
    else:
        values = column
        fits = True
    if not fits or len(column) != size or values.ndim != 1 or values.dtype.kind != "f":
        raise ValueError("a column does not fit its layer")
    if not 0 <= values.min() <= values.max() < np.inf:
        raise ValueError("a column holds no probabilities")


def _codes_fit(column: Quantized, size: int) -> bool:
    """Whether there are `size` codes, and each has a value."""
    codes = column.codes
    if codes.dtype.kind != "u":
        return False
    if len(column.values) <= _NIBBLE_VALUES:
        return codes.shape == ((size + 1) // 2,) and len(column.values) == _NIBBLE_VALUES
    return codes.shape == (size,) and bool(codes.max() < len(column.values))


def _two_to_a_byte(codes: Array) -> Array:
    if len(codes) % 2:
        codes = np.append(codes, np.uint8(0))
    pairs: Array = codes[::2] | (codes[1::2] << _NIBBLE_BITS)
    return pairs


def _nearest(centres: Array, values: Array) -> Array:
    """For each value, the place of the nearest of `centres`, which are in rising order."""
    midpoints = (centres[1:] + centres[:-1]) / 2
    return np.searchsorted(midpoints, values)


def _lloyd(sample: Array, count: int) -> Array:
    """`count` values that stand for `sample` with little squared error: k-means on a line."""
    distinct = np.unique(sample)
    if len(distinct) <= count:
        return np.pad(distinct, (0, count - len(distinct)), "edge")
    # Even steps to start with: the likely n-grams are few, but most of any text.
    centres: Array = np.linspace(distinct[0], distinct[-1], count)
    for _ in range(_LLOYD_ROUNDS):
        nearest = _nearest(centres, sample)
        sizes = np.bincount(nearest, minlength=count)
        means = np.bincount(nearest, sample, count) / sizes.clip(1)
        centres = np.where(sizes > 0, means, centres)
    return centres
