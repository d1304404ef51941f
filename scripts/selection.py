"""Picking the sentences of a corpus that resemble a small sample (Moore and Lewis, 2010)."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from predictor import Corpus, train
from predictor.ngrams.arrays import Array
from predictor.ngrams.encoding import encode
from predictor.ngrams.vocabulary import BOS, UNK
from predictor.prediction.loading import ModelChoice
from predictor.text.sources import read_blocks

_SENTENCE_GAP = re.compile(r"(?<=[a-z]{3}[.!?]) (?=[A-Z])")
_LINE_MARK = "\x01"  # A token that still tells where lines start once the text is numbers.


class Wanted(NamedTuple):
    sample: Path
    tokens: int
    output: Path


def select(sources: Sequence[Path], wanted: Sequence[Wanted], words: set[str], work: Path) -> None:
    """Rank sentences by how much likelier a bigram model of each sample makes them."""
    corpora = [Corpus(sources, min_counts=(1, 2)), *(Corpus([w.sample]) for w in wanted)]
    train(corpora, work / "selection.model", order=2, words=words)
    engine = ModelChoice(work / "selection.model").load()
    general, *samples = engine.tables.values()
    lines: list[str] = []
    sizes: list[Array] = []
    gains: list[list[Array]] = [[] for _ in wanted]
    for block in read_blocks(sources):
        sentences = list(filter(None, _SENTENCE_GAP.sub("\n", block).split("\n")))
        text = encode("".join(f"{_LINE_MARK}\n{sentence}\n" for sentence in sentences))
        marks = text.numbers == text.forms.index(_LINE_MARK)
        line = np.maximum(np.cumsum(marks) - 1, 0)
        numbers = text.renumber(engine.model.vocabulary, pretokenized=False)
        counted = (numbers != BOS) & ~marks & ~np.roll(marks, 1)
        base = general.probabilities(numbers) + 1e-12
        lines += sentences
        sizes.append(np.bincount(line, counted))
        for sample, gain in zip(samples, gains, strict=True):
            ratio = 0.3 + 0.7 * sample.probabilities(numbers) * (numbers != UNK) / base
            gain.append(np.bincount(line, np.log(ratio) * counted) / (sizes[-1] + 3))
    size = np.concatenate(sizes)
    for (_, tokens, output), gain in zip(wanted, gains, strict=True):
        ranked = np.argsort(-np.concatenate(gain), kind="stable")
        chosen = np.sort(ranked[np.cumsum(size[ranked]) < tokens])
        output.write_text("".join(f"{lines[n]}\n" for n in chosen), encoding="utf-8")
