"""What the long-distance plugins share: a text seen as its content words alone."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

import numpy as np

from predictor import PredictorError
from predictor.hooks import Array, Estimate, Expert, Probe, TrainingText, Vocabulary

_STOP_WORDS = 150
_PASSAGE = 120  # Tokens.
_MOST_PASSAGES = 300_000  # It bounds the memory of training.
_BATCH = 64  # Histories whose distributions are held at once.
RECENCY = 0.95 ** np.arange(48, dtype=np.float32)  # The weight of each content word, latest first.
REACH = 1000  # Tokens. It bounds the work per key.


@contextmanager
def training_libraries(name: str) -> Iterator[None]:
    try:
        yield
    except ImportError:
        raise PredictorError(
            f"training '{name}' needs more packages; in the checkout, run: "
            'pip install ".[train]", or pipx install --force ".[train]" with your other extras too'
        ) from None


def require_training(name: str, data: Mapping[str, Array]) -> None:
    if not data:
        raise PredictorError(
            f"'{name}' is not trained for this model; run:"
            f" predictor train TEXT --adapt --mix {name} -o my.model"
        )


def content_words(
    vocabulary: Vocabulary, texts: Sequence[TrainingText], most: int
) -> tuple[Array, Array]:
    """The content words' numbers, the commonest first; and each word's place among them, or -1."""
    frequency = np.sum([text.frequency for text in texts], axis=0)
    ranked = np.argsort(-frequency * vocabulary.is_word, kind="stable")
    ranked = ranked[: np.count_nonzero(frequency * vocabulary.is_word)]
    numbers = ranked[min(_STOP_WORDS, len(ranked) // 10) :][:most]
    if len(numbers) < 4 or frequency.sum() < 4 * _PASSAGE:
        raise PredictorError(
            f"too little text to find topics in; give {4 * _PASSAGE} words or more"
        )
    place_of = np.full(len(vocabulary), -1)
    place_of[numbers] = np.arange(len(numbers))
    return numbers.astype(np.uint32), place_of


def passage_counts(
    vocabulary: Vocabulary, texts: Sequence[TrainingText], most: int
) -> tuple[Array, Any]:
    """The content words' numbers, and a sparse matrix of their counts, a passage to a row."""
    from scipy import sparse

    numbers, column_of = content_words(vocabulary, texts, most)
    tokens = sum(int(text.frequency.sum()) for text in texts)
    stride = tokens // (_PASSAGE * _MOST_PASSAGES) + 1
    parts = []
    for words in (words for text in texts for words in text if len(words)):
        places = np.flatnonzero(column_of[words] >= 0)
        entries = np.ones(len(places), np.float32), (places // _PASSAGE, column_of[words[places]])
        shape = (len(words) - 1) // _PASSAGE + 1, len(numbers)
        parts.append(sparse.csr_matrix(entries, shape)[::stride])
    return numbers, sparse.vstack(parts, "csr")


class ContentExpert(Expert):
    """Predicts content words from the latest ones. Subclasses see both as places in `numbers`."""

    def __init__(self, numbers: Array) -> None:
        self._numbers = numbers
        # The spare entry is for all later words.
        self._row_of = np.full(numbers.max() + 2, -1, np.int32)
        self._row_of[self._numbers] = np.arange(len(numbers))

    @abstractmethod
    def distributions(self, rows: Array, recency: Array) -> tuple[Array, Array]:
        """Probabilities (histories, content words) and strengths (histories,).

        `rows` has the words of each history and `recency` their weights: (histories, words).
        """

    def predict(self, document: Array) -> Estimate:
        recent = self.rows(document[-REACH:])
        content = recent[recent >= 0]
        history = _histories(content, np.array([0]), np.array([len(content)]))
        (chances,), (strength,) = self.distributions(*history)
        result = np.zeros(len(self._row_of) - 1, np.float32)
        result[self._numbers] = chances
        return Estimate(result, float(strength))

    def score(self, document: Array, probe: Probe) -> Estimate:
        first = max(probe.places.min(initial=len(document)) - REACH, 0)
        written = self.rows(document[first:])
        content = written[written >= 0]
        places = first + np.flatnonzero(written >= 0)
        # Each word's history is a span of `content`. Many words share one.
        ends = places.searchsorted(probe.places)
        starts = np.maximum(places.searchsorted(probe.places - REACH), ends - len(RECENCY))
        spans, span_of = np.unique(ends << 32 | starts, return_inverse=True)
        by_span = np.argsort(span_of)
        cuts = span_of[by_span].searchsorted(np.arange(0, len(spans) + _BATCH, _BATCH))
        rows = self.rows(probe.words)
        result = np.zeros(len(rows), np.float32)
        strength = np.zeros(len(rows), np.float32)
        for number, (low, high) in enumerate(pairwise(cuts)):
            batch = spans[number * _BATCH : (number + 1) * _BATCH]
            histories = _histories(content, batch & 0xFFFFFFFF, batch >> 32)
            chances, strengths = self.distributions(*histories)
            asked = by_span[low:high]
            in_batch = span_of[asked] - number * _BATCH
            result[asked] = np.where(rows[asked] >= 0, chances[in_batch, rows[asked]], 0)
            strength[asked] = strengths[in_batch]
        return Estimate(result, strength)

    def rows(self, words: Array) -> Array:
        """Each word's place among the content words, or -1."""
        return self._row_of.take(words, mode="clip")


def _histories(content: Array, starts: Array, ends: Array) -> tuple[Array, Array]:
    """Spans of `content`, as `distributions` takes them. A short one is padded with weight 0."""
    places = ends[:, None] - 1 - np.arange(len(RECENCY))
    rows = np.append(content, 0).take(places, mode="clip")
    return rows, np.where(places >= starts[:, None], RECENCY, 0)
