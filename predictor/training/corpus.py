"""A corpus on disk as shards of word numbers."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from predictor.errors import PredictorError, log
from predictor.ngrams.arrays import Array
from predictor.ngrams.encoding import encode
from predictor.ngrams.vocabulary import BOS, UNK, Vocabulary
from predictor.progress import progress
from predictor.training.census import Census, Tally
from predictor.training.workers import Workers

BLOCK = 1 << 22


@dataclass
class Shards:
    """Files of sentences, and how often each word occurs in them."""

    paths: list[Path]
    frequency: Array


def read_corpus(
    blocks: Iterable[str], pretokenized: bool, workers: Workers, folder: Path, census: Census
) -> list[Path]:
    """Tokenize into shards that each number their own words, and add those to `census`."""
    folder.mkdir()
    paths = []
    tasks = ((text, pretokenized, folder / f"{n}.npy") for n, text in enumerate(_regroup(blocks)))
    with progress("Reading", None, " tokens") as advance:
        for path, tally in workers.map(_tokenize_shard, tasks):
            paths.append(path)
            np.save(path.with_suffix(".census.npy"), census.add(tally))
            advance(int(tally.seen.sum()))
    return paths


def _tokenize_shard(block: str, pretokenized: bool, path: Path) -> tuple[Path, Tally]:
    text = encode(block, pretokenized=pretokenized)
    np.save(path, text.numbers)
    return path, Tally.of(text)


def renumber(
    paths: Sequence[Path], numbering: Callable[[Array], Array], vocabulary: Vocabulary, name: str
) -> Shards:
    """Rewrite the shards in the vocabulary's numbers, which `numbering` gives for the census's."""
    frequency, left_out = np.zeros(len(vocabulary), np.int64), 0
    for path in paths:
        words = numbering(np.load(path.with_suffix(".census.npy")).take(np.load(path)))
        if vocabulary.closed:
            sentence = np.cumsum(words == BOS)
            outside = np.unique(sentence[words == UNK])
            words = words[~np.isin(sentence, outside)]
            left_out += len(outside)
        np.save(path, words)
        frequency += np.bincount(words, minlength=len(vocabulary))
    if not frequency.any():
        where = " within the closed vocabulary" if left_out else ""
        raise PredictorError(f"{name} holds no sentence{where} to train on")
    if left_out:
        log.warning("left out %d sentences with words outside the closed vocabulary", left_out)
    return Shards(list(paths), frequency)


def _regroup(blocks: Iterable[str]) -> Iterator[str]:
    """Join the blocks of small files, so that each is worth a task."""
    waiting, length = [], 0
    for block in blocks:
        waiting.append(block)
        length += len(block)
        if length >= BLOCK // 2:
            yield "".join(waiting)
            waiting, length = [], 0
    if waiting:
        yield "".join(waiting)
