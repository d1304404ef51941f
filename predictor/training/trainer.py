"""Training a model file from corpora."""

import math
import tempfile
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from predictor.errors import PredictorError, file_errors
from predictor.ngrams import count_arrays
from predictor.ngrams.container import prefixed
from predictor.ngrams.model import Model
from predictor.paths import StrPath
from predictor.text.sources import files_in, read_blocks
from predictor.training.census import Census
from predictor.training.corpus import read_corpus, regroup, renumber
from predictor.training.counting import Plan, count_shards
from predictor.training.workers import Workers

_BLOCK = 1 << 22


@dataclass(frozen=True)
class Corpus:
    """Text that becomes one component of a model, mixed with the others by `weight`."""

    sources: Sequence[StrPath]
    weight: float = 1.0
    name: str = ""
    min_counts: Sequence[int] | None = None  # Overrides the model's.


def count_thresholds(min_counts: Sequence[int], order: int) -> list[int]:
    """A minimum count for each order; the last one given holds for the orders above it."""
    counts = [*min_counts, *[max(min_counts, default=1)] * order][:order]
    if counts[0] != 1 or counts != sorted(counts):
        raise PredictorError("minimum counts must start with 1 (unigrams) and never fall: 1,1,2")
    return counts


@file_errors()
def train(
    corpora: Sequence[Corpus | StrPath],
    output: StrPath,
    *,
    order: int = 4,
    smoothing: str | None = None,
    pretokenized: bool = False,
    words: Collection[str] | None = None,
    min_counts: Sequence[int] = (1,),
    compact: bool = False,
) -> None:
    output = Path(output)
    plain_sources = [c for c in corpora if not isinstance(c, Corpus)]
    corpora = [c for c in corpora if isinstance(c, Corpus)] + [Corpus(plain_sources)] * bool(
        plain_sources
    )
    names = [corpus.name or f"corpus{n}" for n, corpus in enumerate(corpora, 1)]
    for corpus in corpora:
        if not 0 < corpus.weight < math.inf:
            raise PredictorError(f"a corpus's weight must be above 0, not {corpus.weight}")
        for source in corpus.sources:
            files_in(source)
    with tempfile.TemporaryDirectory(prefix="predictor-") as temporary, Workers() as workers:
        folder, census = Path(temporary), Census()
        texts = [
            read_corpus(
                regroup(read_blocks(corpus.sources, _BLOCK), _BLOCK),
                pretokenized,
                workers,
                folder / f"text{n}",
                census,
            )
            for n, corpus in enumerate(corpora)
        ]
        vocabulary = census.vocabulary(verbatim=pretokenized, words=words)
        total = sum(corpus.weight for corpus in corpora)
        model = Model(output, vocabulary, {}, {}, {}, smoothing)
        arrays: dict[str, Any] = {}
        frequency = 0 * vocabulary.frequency
        for n, (name, corpus) in enumerate(zip(names, corpora, strict=True)):
            shards = renumber(
                texts[n], vocabulary, pretokenized, ", ".join(map(str, corpus.sources))
            )
            plan = Plan(order, count_thresholds(corpus.min_counts or min_counts, order), 1 << 19)
            counted, model.sizes[name] = count_shards(
                shards.paths, shards.frequency, plan, workers, folder / f"counts{n}"
            )
            model.weights[name] = corpus.weight / total
            arrays |= prefixed(f"components/{name}", counted)
            frequency = frequency + model.weights[name] * shards.frequency / shards.frequency.sum()
        vocabulary.frequency = frequency
        if compact:
            model.save(folder / "plain.model", arrays)
            plain = Model.load(folder / "plain.model")
            arrays = {}
            for name in names:
                packed = count_arrays.to_arrays(plain.counts(name), packed=True)
                arrays |= prefixed(f"components/{name}", packed)
        model.compact = compact
        model.save(output, arrays)
