"""Latent semantic analysis (Coccaro and Jurafsky, 1998): P(w | h) ∝ P(w) exp(k cos(w, h))

Added to the n-grams, this tells them little, as it knows no grammar. Multiplying them by
P(w | h) / P(w) does help, so by default it has no weight and only gives those factors.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Annotated, NamedTuple

import numpy as np

from predictor.hooks import (
    BOS,
    Array,
    Expert,
    Mixin,
    Range,
    Setup,
    TrainingText,
    Vocabulary,
    hookimpl,
)

from .shared.content_words import (
    REACH,
    RECENCY,
    ContentExpert,
    content_words,
    require_training,
    training_libraries,
)

_WINDOW = 5  # Content words on each side.
_CONTEXTS = 12_000  # So many of the commonest serve as contexts.
_COMMONEST = 1000  # So many words stand for all in the factors' normaliser.
# The weight in the factors of a word of an earlier sentence, which may have another subject. A word
# that is over _COMMON times as frequent as the average content word has less again, in proportion.
_EARLIER = 0.2
_COMMON = 2


@dataclass(frozen=True)
class Lsa(Mixin):
    """Favours words whose meaning is close to that of the text so far."""

    name = "lsa"
    weight: Annotated[float, Range(0, 0.99)] = 0.0
    sharpness: Annotated[float, Range(0, 40)] = 4.0
    words: Annotated[int, Range(10, 100_000)] = 36_000
    dimensions: Annotated[int, Range(2, 1000)] = 96

    def train(self, vocabulary: Vocabulary, texts: Sequence[TrainingText]) -> Mapping[str, Array]:
        """An SVD of the positive pointwise mutual information of words that are near each other."""
        with training_libraries(self.name):
            from scipy import sparse
            from sklearn.preprocessing import normalize
            from sklearn.utils.extmath import randomized_svd

        numbers, row_of = content_words(vocabulary, texts, self.words)
        shape = len(numbers), min(len(numbers), _CONTEXTS)
        together = sparse.csr_matrix(shape, dtype=np.float32)
        for words in (words for text in texts for words in text):
            pairs = _neighbours(row_of[words], np.cumsum(words == BOS))
            together += sparse.csr_matrix((np.ones(len(pairs[0]), np.float32), pairs), shape)
        contexts = np.asarray(together.sum(0)).ravel() ** 0.75 + 1e-9
        together.data /= np.repeat(together.sum(1).A1 + 1, np.diff(together.indptr))
        together.data /= (contexts / contexts.sum())[together.indices]
        together.data = np.log(together.data.clip(1))
        left, values, _ = randomized_svd(together, self.dimensions + 1, n_iter=3, random_state=0)
        # Given enough words, the first direction is only frequency.
        vectors = normalize((left * np.sqrt(values))[:, -self.dimensions :])
        return {"numbers": numbers, "vectors": np.round(127 * vectors).astype(np.int8)}

    def load(self, setup: Setup) -> Expert:
        require_training(self.name, setup.data)
        return Meanings(setup.data, setup.lexicon.vocabulary.frequency, self.sharpness)


def _neighbours(rows: Array, sentences: Array) -> tuple[Array, Array]:
    """The pairs of content words that are near each other, from each token's row and sentence."""
    is_content = rows >= 0
    rows = rows[is_content].astype(np.int32)
    sentences = sentences[is_content]
    words = []
    contexts = []
    for gap in range(1, _WINDOW + 1):
        in_one_sentence = sentences[gap:] == sentences[:-gap]
        later = rows[gap:][in_one_sentence]
        earlier = rows[:-gap][in_one_sentence]
        for word, context in ((later, earlier), (earlier, later)):
            kept = context < _CONTEXTS
            words.append(word[kept])
            contexts.append(context[kept])
    return np.concatenate(words), np.concatenate(contexts)


class _Subject(NamedTuple):
    """All that the factors need of a text."""

    direction: Array  # (dimensions,)
    own_parts: dict[int, float]  # By row: what a word's own uses add to its exponent.
    normalizer: float


class Meanings(ContentExpert):
    def __init__(self, data: Mapping[str, Array], frequency: Array, sharpness: float) -> None:
        super().__init__(data["numbers"])
        self._vectors = data["vectors"]  # (content words, dimensions), each of length 127.
        self._sharpness = sharpness / 127
        self._chances = frequency[data["numbers"]] + np.float32(1e-9)
        self._chances /= self._chances.sum()
        # The subject changes only with a content word or a sentence, and is needed on every key.
        self._subject_after = lru_cache(maxsize=1)(self._subject)

    def distributions(self, rows: Array, recency: Array) -> tuple[Array, Array]:
        directions = self._parts(rows, recency**3).sum(1)  # The last few words matter most.
        chances = np.exp(directions @ self._all.T) * self._chances
        evidence = recency.sum(1)
        return chances / chances.sum(1, keepdims=True), evidence / (evidence + 2)

    def factors(self, document: Array, words: Array) -> Array:
        start = (document[-REACH:] == BOS).nonzero()[0].max(initial=0)
        recent = self.rows(document[-REACH:])
        in_sentence = int(np.count_nonzero(recent[start:] >= 0))
        latest_first = recent[recent >= 0][::-1][: len(RECENCY)]
        subject = self._subject_after(tuple(latest_first.tolist()), in_sentence)
        rows = self.rows(words)
        # A word is closest of all to itself, but only its closeness to the others counts.
        own_parts = [subject.own_parts.get(row, 0.0) for row in rows.tolist()]
        vectors = self._vectors.take(rows, axis=0).astype(np.float32)
        closeness = vectors @ subject.direction - np.array(own_parts)
        return np.where(rows < 0, 1, np.exp(closeness) / subject.normalizer)

    def _subject(self, history: tuple[int, ...], in_sentence: int) -> _Subject:
        """`history` is rows, the latest first, of which `in_sentence` are of this sentence."""
        rows = np.array(history, np.intp)
        recency = RECENCY[: len(rows)].copy()
        commonness = len(self._chances) * self._chances[rows[in_sentence:]]
        recency[in_sentence:] *= _EARLIER * np.minimum(_COMMON / commonness, 1)
        parts = self._parts(rows[None], recency[None])[0]
        direction = parts.sum(0)
        own_parts = dict.fromkeys(history, 0.0)
        for row, part in zip(history, np.vecdot(parts, self._vectors[rows]).tolist(), strict=True):
            own_parts[row] += part
        common = self._chances[:_COMMONEST]
        normalizer = np.exp(self._commonest @ direction) @ common / common.sum()
        return _Subject(direction, own_parts, float(normalizer))

    def _parts(self, rows: Array, recency: Array) -> Array:
        """Each word's part in its history's direction: (histories, words, dimensions).

        A direction is longer the more words it has, up to the sharpness. Rare words count more.
        """
        importance = recency * np.log(self._chances[rows]) ** 2
        parts = importance[:, :, None] * self._vectors[rows]
        evidence = recency.sum(1)
        length = self._sharpness * evidence / (evidence + 1)
        scale = length / (np.linalg.norm(parts.sum(1), axis=1) + 1e-9)
        scaled: Array = parts * scale[:, None, None]
        return scaled

    @cached_property
    def _commonest(self) -> Array:
        return self._vectors[:_COMMONEST].astype(np.float32)

    @cached_property
    def _all(self) -> Array:
        return self._vectors.astype(np.float32)


@hookimpl
def predictor_mixins() -> list[type[Mixin]]:
    return [Lsa]
