"""The examples that the ranker learns from: real errors, injected ones, and text without any.

But for some dialect, no text that errors are put into is in the language model.
"""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.storage.container import Container
from predictor.prediction.loading import ModelChoice
from predictor.sounds.search import SoundSearch
from predictor.spelling.checker import SpellingChecker
from predictor.spelling.lexicon import orthography
from predictor.spelling.lexicon.hashed_lookup import hashed
from predictor.spelling.ranking import cloze
from predictor.spelling.ranking.ranker import NoisyChannel
from predictor.spelling.terms.census import Census
from predictor.spelling.terms.counts import count
from predictor.spelling.terms.terms import Terms
from predictor.spelling.trained import Trained
from predictor.text.sources import read_lines
from predictor.text.tokens import fold
from scripts import build_spelling, english_corpus, meant_oddities, real_errors
from scripts.injection import Injector
from scripts.poor_speller import PoorSpeller
from scripts.real_errors import Marked

FOLDS = 4
_INJECTED_RATE = 0.05
_ROUGH, _QUOTING = 0.2, 0.1  # The shares of documents with bad grammar, and with repeated lines.
_DOCUMENT_LINES = (1, 1, 1, 3, 3, 10, 10, 40, 40, 150, 600)
_PUPILS_LINES, _TERMS_LINES = (1, 1, 2, 3, 5, 10, 30), (1, 2, 3, 5, 10, 50)
# The shares of a document's lines that keep their error: a hasty draft, and more careful ones.
_DENSITIES = (1.0, 0.5, 0.2, 0.1)
# The sources that are most like what a pupil writes.
_SIMPLE = ("story-", "talk-tatoeba", "talk-commonvoice", "talk-personachat", "prose-simplewiki")
_UNLISTED_DOCUMENTS, _FOREIGN_LINES = 40, 600  # For each fold.


class Origin:
    """Where a document comes from, by which the examples are weighted."""

    INJECTED, WEB, COMMITS, POOR_SPELLER = range(4)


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
    terms = Terms(checker.dictionary, Census([count([text])], [text]))
    passage, checked, _, evidence, context, proposals = checker.shortlisted([text], terms)
    is_excused = np.isin(passage.starts[proposals.place], list(excused.difference(error_starts)))
    # Nor is a well-known misspelling sound for want of a mark.
    is_wrong = passage.by_token(list(map(orthography.english().is_misspelling, passage.distinct)))
    is_wrong &= ~passage.known & ~evidence["excused"]
    is_excused |= (is_wrong & ~np.isin(passage.starts, error_starts))[proposals.place]
    proposals = proposals[np.flatnonzero(~is_excused)]
    if not proposals:
        return None
    starts = passage.starts[proposals.place]
    ends = passage.ends[proposals.place + proposals.span - 1]
    new = proposals.new_words(checker.dictionary.vocabulary.key_of)
    right = [fixes.get((a, b)) == fix for a, b, fix in zip(starts, ends, new, strict=True)]
    columns = checker.features.of(passage, evidence, proposals, context)
    columns = {name: np.asarray(values, np.float32) for name, values in columns.items()}
    error = np.isin(starts, error_starts)
    old = np.array([hashed(word) for word in proposals.old_words(passage)])
    words = int(checked.sum())
    return Examples(columns, proposals.place, old, np.array(right), error, origin, words)


def documents(
    lines: Sequence[Marked], rng: random.Random, sizes: Sequence[int] = _DOCUMENT_LINES
) -> Iterator[list[Marked]]:
    """Of many lengths, since what a text says about its own words depends on its length."""
    start = 0
    while start < len(lines):
        size = rng.choice(sizes)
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
    for lines in _oddities(corpus, sound, work, part, rng):
        found.append(examples(checker, _spoilt(lines, injector, rng), Origin.INJECTED))
    for _ in range(_UNLISTED_DOCUMENTS):
        found.append(examples(checker, meant_oddities.unlisted_language(rng), Origin.INJECTED))
    speller = PoorSpeller(vocabulary, SoundSearch(vocabulary), injector, part)
    simple = [line for n, line in enumerate(held_out(work, _SIMPLE)) if n // 20 % 3 == part % 3]
    for lines in documents(simple, rng, _PUPILS_LINES):
        found.append(examples(checker, speller.document(lines), Origin.POOR_SPELLER))
    return [some for some in found if some]


def _oddities(
    corpus: list[Marked], sound: list[Marked], work: Path, part: int, rng: random.Random
) -> Iterator[list[Marked]]:
    """Documents with dialect, foreign phrases, and terms."""
    yield from documents(meant_oddities.dialect(work)[part % FOLDS :: FOLDS], rng)
    for lines in documents(rng.sample(corpus, _FOREIGN_LINES), rng):
        yield meant_oddities.with_foreign_words(lines, rng)
    some = [line for n, line in enumerate([*corpus, *sound]) if n // 50 % 8 == part]
    for lines in documents(some, rng, _TERMS_LINES):
        yield meant_oddities.with_terms(lines, rng)


def _folds(lines: Sequence[Marked]) -> list[list[str]]:
    """The sources, dealt out so that each fold gets some of the large ones."""
    sources = [line.source for line in lines]
    by_size = sorted(set(sources), key=lambda source: (-sources.count(source), source))
    return [by_size[part::FOLDS] for part in range(FOLDS)]


def held_out(work: Path, sources: tuple[str, ...] = ("",)) -> list[Marked]:
    """The clean text of the sources whose names start so."""
    files = [file for file in sorted(work.glob("held-out/*.txt")) if file.stem.startswith(sources)]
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
