"""Counting n-grams in bounded memory.

A window is a word with the one before it and the `order - 1` after it. Column 0 is the word before,
which Kneser-Ney's counts need, and columns 1 to n are the n-gram that starts at the word.

`scatter` deals each shard's windows into ranges of first words, `count_range` counts one range from
all shards, and since ranges sort one after another, merging is joining them end to end. Steps pass
file names, so they run alike in a process or on a cluster.
"""

import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from predictor.errors import PredictorError
from predictor.ngrams.arrays import Array, run_starts, sort_order
from predictor.ngrams.counts import Level, merge_count_of_counts, prune_by_count
from predictor.ngrams.storage import container, count_arrays
from predictor.ngrams.storage.container import Arrays, Container
from predictor.ngrams.trie import Layer
from predictor.ngrams.vocabulary import BOS, EOS
from predictor.support.progress import progress
from predictor.training.corpus import Shards
from predictor.training.workers import Workers

_WINDOWS_PER_RANGE = 1 << 18  # Small ranges sort within the CPU cache.
_MAX_RANGES = 2000
_TOKEN_LIMIT = 1 << 31
_WORD = np.dtype(np.int32)
# The peak memory of counting, for each window: so many bytes, and so many more for each order.
_WINDOW_BYTES = 50
_WINDOW_BYTES_PER_ORDER = 22


class Spill(NamedTuple):
    """A file of one shard's windows, in which range r is windows `offsets[r]:offsets[r + 1]`."""

    path: Path
    offsets: list[int]


class ShardCounter:
    def __init__(self, workers: Workers, folder: Path) -> None:
        self._workers = workers
        self.folder = folder

    def count(self, shards: Shards, min_counts: Sequence[int]) -> tuple[Arrays, list[int]]:
        """A component's arrays, to be read in parts, and its number of n-grams of each order.

        `min_counts` has the count that keeps an n-gram, for each order.
        """
        order = len(min_counts)
        bounds = _range_bounds(shards.frequency)
        largest_range = int(np.add.reduceat(shards.frequency, bounds[:-1]).max())
        range_bytes = largest_range * (_WINDOW_BYTES + _WINDOW_BYTES_PER_ORDER * order)
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        parts = [folder / f"{n}.counts" for n in range(len(bounds) - 1)]
        spills = []
        sizes = np.zeros(order, np.int64)
        with progress("Counting", 3) as advance:  # Scattering is about a third of the work.
            scatter_tasks = (
                (shard, bounds, order, folder / f"{n}.windows")
                for n, shard in enumerate(shards.paths)
            )
            for spill in self._workers.map(scatter, scatter_tasks):
                spills.append(spill)
                advance(1 / len(shards.paths))
            count_tasks = (
                (_slices_of_range(spills, n), int(bounds[n]), int(bounds[n + 1]), min_counts, part)
                for n, part in enumerate(parts)
            )
            for range_sizes in self._workers.map(count_range, count_tasks, range_bytes):
                sizes += range_sizes
                advance(2 / len(parts))
        for spill in spills:
            spill.path.unlink()
        arrays = {name: _merged(parts, name) for name in Container(parts[0])}
        return arrays, sizes.tolist()


def _range_bounds(frequency: Array) -> Array:
    """Cut the vocabulary into ranges of about equal frequency: words `bounds[r]:bounds[r + 1]`."""
    cumulative = np.cumsum(frequency)
    tokens = cumulative[-1]
    if tokens >= _TOKEN_LIMIT:
        raise PredictorError("a corpus can have at most 2,000 million tokens; split it")
    windows_per_range = max(_WINDOWS_PER_RANGE, tokens // _MAX_RANGES)
    first_words = np.flatnonzero(run_starts(cumulative // windows_per_range))
    return np.append(first_words, len(frequency))


def _slices_of_range(spills: Sequence[Spill], number: int) -> list[tuple[Path, int, int]]:
    """Where a range's windows are: each file, the first window in it, and one past the last."""
    return [(path, offsets[number], offsets[number + 1]) for path, offsets in spills]


def scatter(shard: Path, bounds: Array, order: int, output: Path) -> Spill:
    """Write the shard's windows, grouped by the range of their first word."""
    words = np.load(shard)
    padded = np.concatenate([[EOS], words, np.full(order, EOS)], dtype=_WORD)
    windows = sliding_window_view(padded, order + 1)
    range_of_word = np.repeat(np.arange(len(bounds) - 1), np.diff(bounds))
    sorted_ranges, by_range = sort_order(range_of_word.take(words))
    with output.open("wb") as file:
        file.write(windows[by_range].data)
    offsets = np.searchsorted(sorted_ranges, np.arange(len(bounds)))
    return Spill(output, offsets.tolist())


def count_range(
    slices: Sequence[tuple[Path, int, int]],
    first_word: int,
    end_word: int,
    min_counts: Sequence[int],
    output: Path,
) -> list[int]:
    """Write the counts of one range's n-grams, and return how many are kept of each order."""
    windows = _read_windows(slices, width=len(min_counts) + 1)
    levels = _count_windows(windows, first_word, end_word)
    levels = prune_by_count(levels, min_counts)
    container.write(output, {}, count_arrays.to_arrays(levels), durable=False)
    return [len(level.layer) for level in levels]


def _read_windows(slices: Sequence[tuple[Path, int, int]], width: int) -> Array:
    """The slices one after another, (windows, width)."""
    pieces = [
        np.fromfile(path, _WORD, (end - start) * width, offset=start * width * _WORD.itemsize)
        for path, start, end in slices
    ]
    return np.concatenate(pieces).reshape(-1, width)


def _count_windows(windows: Array, first_word: int, end_word: int) -> list[Level]:
    """A level for each order, from windows of shape (windows, order + 1).

    A pair of a row and a word is sorted as one number, with the word in its low `word_bits`.
    """
    max_order = windows.shape[1] - 1
    word_bits = int(windows.max(initial=1)).bit_length()
    word_mask = (1 << word_bits) - 1
    has_sentence_starts = first_word <= BOS < end_word
    layer = Layer.unigrams(end_word - first_word)
    rows = windows[:, 1].astype(np.int64) - first_word  # Each window's n-gram, as a row of `layer`.
    levels = []
    for order in range(1, max_order + 1):
        if order > 1:
            # Lengthen each n-gram by its next word, unless its sentence has ended.
            unfinished = np.flatnonzero(windows[:, order - 1] != EOS)
            pairs = rows.take(unfinished) << word_bits
            pairs |= windows[:, order].take(unfinished)
            pairs, by_pair = sort_order(pairs)
            windows = windows.take(unfinished.take(by_pair), axis=0)
            is_new = run_starts(pairs)
            rows = np.cumsum(is_new) - 1
            pairs = pairs[is_new]
            layer = Layer.of(pairs >> word_bits, pairs & word_mask, len(layer))
        count = np.bincount(rows, minlength=len(layer)).astype(np.uint32)
        if order < max_order:
            adjusted = _distinct_predecessors(rows, windows[:, 0], word_bits, len(layer))
        else:
            adjusted = count
        if has_sentence_starts:
            sentence_starts = rows[windows[:, 1] == BOS]
            if order == 1:
                count[sentence_starts] = 0  # <s> is a context, never a prediction.
            adjusted[sentence_starts] = count[sentence_starts]
        levels.append(Level.of(layer, count, adjusted))
    return levels


def _distinct_predecessors(rows: Array, predecessors: Array, word_bits: int, size: int) -> Array:
    """How many different words precede each n-gram, (size,). Both arrays are (windows,)."""
    pairs = np.sort((rows << word_bits) | predecessors)
    distinct_pairs = pairs[run_starts(pairs)]
    return np.bincount(distinct_pairs >> word_bits, minlength=size).astype(np.uint32)


def _merged(parts: Sequence[Path], name: str) -> Array | Iterator[Array]:
    """One array of the whole component. Most are left in pieces, each read when it is wanted."""
    pieces = (Container(part, verify=False)[name] for part in parts)
    if name.endswith("count_of_counts"):
        # Copies, so that a file need not stay open for each.
        return merge_count_of_counts([piece.copy() for piece in pieces])
    return pieces
