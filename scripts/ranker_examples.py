"""The examples that the ranker learns from: real errors, injected ones, and text without any.

No text that errors are put into is in the language model.
"""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.storage.container import Container
from predictor.prediction.loading import ModelChoice
from predictor.spelling.checker import SpellingChecker
from predictor.spelling.lexicon import orthography
from predictor.spelling.lexicon.hashed_lookup import hashed
from predictor.spelling.ranking import cloze
from predictor.spelling.ranking.ranker import NoisyChannel
from predictor.spelling.terms.counts import TermCounts
from predictor.spelling.terms.terms import Terms
from predictor.spelling.trained import Trained
from predictor.text.sources import read_lines
from predictor.text.tokens import fold
from scripts import build_spelling, english_corpus, real_errors
from scripts.injection import Injector
from scripts.real_errors import Marked

FOLDS = 4
_INJECTED_RATE = 0.05
_ROUGH, _QUOTING = 0.2, 0.1  # The shares of documents with bad grammar, and with repeated lines.
_DOCUMENT_LINES = (1, 1, 1, 3, 3, 10, 10, 40, 40, 150, 600)
# The shares of a document's lines that keep their error: a hasty draft, and more careful ones.
_DENSITIES = (1.0, 0.5, 0.2, 0.1)


class Origin:
    """Where a document comes from, by which the examples are weighted."""

    INJECTED, WEB, COMMITS = range(3)


class Examples(NamedTuple):
    """The proposals for one document. Arrays have an entry for each."""

    columns: dict[str, Array]
    place: Array
    old_word: Array  # A hash of what is written.
    right: Array  # Whether it is the fix.
    error: Array  # Whether there is an error at its place.
    origin: int
    words: int


def examples(checker: SpellingChecker, lines: Sequence[Marked], origin: int) -> Examples | None:
    text, fixes, excused = "", dict[tuple[int, int], str](), set[int]()
    for line in lines:
        fixes |= {(len(text) + a, len(text) + b): fold(fix) for a, b, fix in line.fixes}
        excused.update(len(text) + at for a, b in line.others for at in range(a, b))
        text += line.text + "\n\n"
    error_starts = [start for start, _ in fixes]
    counts = TermCounts()
    counts.add_words(text, checker.dictionary.orthography)
    terms = Terms(checker.dictionary, counts)
    passage, checked, proposals, _ = checker.shortlisted(text, terms)
    is_excused = np.isin(passage.starts[proposals.place], list(excused.difference(error_starts)))
    proposals = proposals[np.flatnonzero(~is_excused)]
    if not proposals:
        return None
    starts = passage.starts[proposals.place]
    ends = passage.ends[proposals.place + proposals.span - 1]
    new = proposals.new_words(checker.dictionary.vocabulary.key_of)
    right = [fixes.get((a, b)) == fix for a, b, fix in zip(starts, ends, new, strict=True)]
    columns = checker.features.of(passage, proposals, passage.numbers)
    columns = {name: np.asarray(values, np.float32) for name, values in columns.items()}
    error = np.isin(starts, error_starts)
    old = np.array([hashed(word) for word in proposals.old_words(passage)])
    words = int(checked.sum())
    return Examples(columns, proposals.place, old, np.array(right), error, origin, words)


def documents(lines: Sequence[Marked], rng: random.Random) -> Iterator[list[Marked]]:
    """Of many lengths, since what a text says about its own words depends on its length."""
    start = 0
    while start < len(lines):
        size = rng.choice(_DOCUMENT_LINES)
        yield list(lines[start : start + size])
        start += size


def fold_examples(shared: Path, work: Path, part: int) -> list[Examples]:
    """Those of one fold. What its checker knows of errors comes from the other folds alone."""
    rng = random.Random(part)
    web, commits = real_errors.web_text(shared), real_errors.typo_commits(shared)
    held = set(_folds([*web, *commits])[part % FOLDS])
    own_web, own_commits = ([m for m in text if m.source in held] for text in (web, commits))
    others = [line for line in (*web, *commits) if line.source not in held]
    listed = real_errors.listed(shared)
    half_listed = [pair for pair in listed if (hashed(pair[0]) + part) % 2]

    engine = ModelChoice().load()
    vocabulary = engine.model.vocabulary
    arrays = build_spelling.build(vocabulary, half_listed, real_errors.pairs_in(others))
    known = orthography.Orthography(orthography.unpacked({**Container(orthography.FILE), **arrays}))
    network = cloze.Cloze(engine.model.plugin_data(cloze.NAME), len(vocabulary))
    checker = SpellingChecker(engine, known, Trained(NoisyChannel(), network, {}))
    natural = real_errors.pairs_in([*own_web, *own_commits])
    injector = Injector(vocabulary, known, listed, natural, part)

    found = [examples(checker, lines, Origin.WEB) for lines in documents(own_web, rng)]
    for density in _DENSITIES:
        for lines in documents(own_commits, rng):
            thinned = [line if rng.random() < density else line.mended() for line in lines]
            found.append(examples(checker, thinned, Origin.COMMITS))
    corpus = [line for n, line in enumerate(held_out(work)) if n // 200 % 2 == part % 2]
    sound = [line.mended() for line in (*own_web, *own_commits) if not line.others]
    for lines in documents(corpus + sound * 2, rng):
        found.append(examples(checker, _spoilt(lines, injector, rng), Origin.INJECTED))
    return [some for some in found if some]


def _folds(lines: Sequence[Marked]) -> list[list[str]]:
    """The sources, dealt out so that each fold gets some of the large ones."""
    sources = [line.source for line in lines]
    by_size = sorted(set(sources), key=lambda source: (-sources.count(source), source))
    return [by_size[part::FOLDS] for part in range(FOLDS)]


def held_out(work: Path) -> list[Marked]:
    files = sorted((work / "held-out").glob("*.txt"))
    clean = [file for file in files if file.stem not in english_corpus.NOISY]
    return [Marked(line, [], []) for line in read_lines(clean) if line]


def _spoilt(lines: list[Marked], injector: Injector, rng: random.Random) -> list[Marked]:
    if rng.random() < _ROUGH:
        lines = [injector.roughen(line) for line in lines]
    habits: dict[str, str] = {}
    lines = [injector.spoil(line, _INJECTED_RATE, habits) for line in lines]
    if rng.random() < _QUOTING:
        lines += lines[: len(lines) // 2 + 1]
    return lines
