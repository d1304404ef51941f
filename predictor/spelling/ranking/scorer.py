"""The corrector's own models as a `Scorer`, for plugins' checkers."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from predictor.hooks import Change, Probe, Scorer
from predictor.ngrams.arrays import Array
from predictor.ngrams.table import GAP
from predictor.ngrams.vocabulary import BOS, UNK
from predictor.prediction.probes import REACH, log_probabilities
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.passages.tokens import Role, TokenArrays, token_arrays
from predictor.spelling.ranking.context_models import ContextModels
from predictor.text.tokens import PARAGRAPH


class _Edit(NamedTuple):
    """`words` take the place of the document's from `first` up to `end`."""

    first: int
    end: int
    words: list[int]


class ModelScorer(Scorer):
    """The mixture's gains. For one word in place of another, the cloze network has half the say."""

    def __init__(self, models: ContextModels, dictionary: Dictionary) -> None:
        self._models = models
        self._dictionary = dictionary

    def gains(self, sentence: str, changes: Sequence[Change], floors: Array) -> Array:
        if not changes:
            return np.zeros(0)
        tokens = token_arrays([sentence + PARAGRAPH])
        document = self._numbers(tokens)
        edits = list(self._edits(sentence, tokens, document, changes))
        unchanged = [_Edit(first, end, document[first:end].tolist()) for first, end, _ in edits]
        new, old = np.split(self._log_probabilities(document, edits + unchanged), 2)
        gains: Array = new - old
        swaps = [
            (row, first, words[0])
            for row, (first, end, words) in enumerate(edits)
            if end - first == len(words) == 1 and UNK not in (words[0], document[first])
        ]
        if swaps and (cloze := self._models.cloze):
            rows, places, words = np.array(swaps).T
            gaps, _ = cloze.gaps(document, places, np.ones_like(places))
            for sign, filling in ((1, words), (-1, document[places])):
                fit = cloze.fit(gaps, np.arange(len(gaps)), filling)
                gains[rows] += sign * (fit + self._models.log_frequency[filling])
            gains[rows] /= 2
        return gains

    def _numbers(self, tokens: TokenArrays) -> Array:
        numbers: Array = np.array(list(map(self._dictionary.number, tokens.keys)))
        numbers = numbers[tokens.key_places]
        numbers[tokens.roles == Role.SENTENCE_START] = BOS
        return numbers

    def _edits(
        self, text: str, tokens: TokenArrays, document: Array, changes: Sequence[Change]
    ) -> Iterator[_Edit]:
        """A change may cut into a token, so those that it touches are read again."""
        written = np.flatnonzero(tokens.ends > tokens.starts)
        starts, ends = tokens.starts[written], tokens.ends[written]
        extents, rewritten = [], []
        for change in changes:
            first = int(ends.searchsorted(change.start))
            end = int(starts.searchsorted(change.end, "right"))
            if first < end:
                before = text[starts[first] : change.start]
                after = text[change.end : ends[end - 1]]
                extents.append((int(written[first]), int(written[end - 1]) + 1))
            else:
                before = after = ""
                place = int(written[first - 1]) + 1 if first else 1
                extents.append((place, place))
            rewritten.append(before + change.text + after)
        new = token_arrays(rewritten)
        numbers = self._numbers(new)
        bounds = new.owners.searchsorted(np.arange(len(changes) + 1))
        for (first, end), start, stop in zip(extents, bounds, bounds[1:], strict=False):
            own = np.flatnonzero(new.ends[start:stop] > new.starts[start:stop]) + start
            words = numbers[own[0] : own[-1] + 1].tolist() if len(own) else []
            yield _trimmed(_Edit(first, end, words), document)

    def _log_probabilities(self, document: Array, edits: Sequence[_Edit]) -> Array:
        """Of each edit's words, with the context on either side."""
        words: list[int] = []
        places: list[int] = []
        offsets = []
        for first, end, new in edits:
            before = range(max(first - REACH, 0), first)
            after = range(end, min(end + REACH, len(document)))
            offsets.append(len(words))
            words += GAP, *document[before], *new, *document[after]
            places += first, *before, *[first] * len(new), *after
        probe = Probe(np.array(words), np.array(places).clip(max=len(document) - 1))
        probabilities = self._models.mixture.probabilities(document, probe)
        sums: Array = np.add.reduceat(log_probabilities(probabilities, probe.words), offsets)
        return sums.astype(np.float64)


def _trimmed(edit: _Edit, document: Array) -> _Edit:
    """Without the words at either end that stay as they are."""
    first, end, words = edit
    while words and first < end and words[0] == document[first]:
        first, words = first + 1, words[1:]
    while words and first < end and words[-1] == document[end - 1]:
        end, words = end - 1, words[:-1]
    return _Edit(first, end, words)
