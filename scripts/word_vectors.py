"""Vectors that put words close together if they occur among the same words."""

from collections.abc import Iterable

import numpy as np
from sklearn.utils.extmath import randomized_svd

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import BOS, Vocabulary

_STOP_WORDS, _WORDS, _CONTEXTS, _WINDOW, _DIMENSIONS = 150, 36_000, 12_000, 5, 96


def build(vocabulary: Vocabulary, frequency: Array, text: Iterable[Array]) -> dict[str, Array]:
    """An SVD of positive pointwise mutual information, within sentences, in 8 bits."""
    numbers = np.argsort(-frequency * vocabulary.is_word, kind="stable")[_STOP_WORDS:][:_WORDS]
    row_of = np.full(len(vocabulary), -1)
    row_of[numbers] = np.arange(len(numbers))
    together = np.zeros((len(numbers), _CONTEXTS), np.float32)
    for words in text:
        kept = row_of[words] >= 0
        rows, sentence = row_of[words[kept]], np.cumsum(words == BOS)[kept]
        for gap in range(1, _WINDOW + 1):
            same = sentence[gap:] == sentence[:-gap]
            for a, b in ((rows[gap:], rows[:-gap]), (rows[:-gap], rows[gap:])):
                np.add.at(
                    together.reshape(-1), (a * _CONTEXTS + b)[same & (b < _CONTEXTS)], np.float32(1)
                )
    contexts = together.sum(0) ** 0.75
    together /= together.sum(1, keepdims=True) + 1
    together /= contexts / contexts.sum()
    np.log(np.maximum(together, 1, out=together), out=together)
    left, values, _ = randomized_svd(together, _DIMENSIONS + 1, n_iter=3, random_state=0)
    vectors = (left * np.sqrt(values))[:, 1:]  # The first direction is only frequency.
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9
    return {
        "numbers": numbers.astype(np.uint32),
        "vectors": np.round(127 * vectors).astype(np.int8),
    }
