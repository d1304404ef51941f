"""Indexes of a vocabulary, made once and kept in the cache."""

from collections.abc import Callable, Mapping
from typing import Any

from predictor.ngrams.arrays import Array
from predictor.ngrams.storage import cache
from predictor.ngrams.vocabulary import Vocabulary

_WORTH_CACHING = 20_000  # Words. An index of fewer is made in a moment.


def index_of(
    vocabulary: Vocabulary,
    kind: str,
    code: list[Any],
    build: Callable[[], Mapping[str, Array]],
    other_input: bytes = b"",
) -> Mapping[str, Array]:
    """What `build` makes of the vocabulary, from the cache. `code` is as for `cache.key_of`."""
    if len(vocabulary) < _WORTH_CACHING:
        return build()
    parts = vocabulary.packed_spellings, vocabulary.frequency, vocabulary.is_word
    inputs = [other_input, *(part.tobytes() for part in parts)]
    return cache.mapped(kind, cache.key_of(inputs, code), build)
