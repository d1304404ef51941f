"""The distribution of the next word, kept current at little cost while a text is typed."""

from collections import deque
from typing import NamedTuple

import numpy as np

from predictor.hooks import Probe
from predictor.ngrams.arrays import Array
from predictor.prediction.blend import Blend
from predictor.prediction.mixture import WINDOW, Mixture

_CONTEXT = 32  # The tokens that identify a place in the text, wherever it has moved to.
_LEAD = 8  # The tokens of history that experts are given before the words that they score.
_REACH = 8 * WINDOW  # The tokens among which the window's words are looked for.


class _Prediction(NamedTuple):
    blend: Blend
    # For each recent word, by its key: the experts' probabilities and then their strengths.
    # They are the bytes of float32s, which join into a window far faster than arrays do.
    scores: dict[bytes, bytes]


class Forecast:
    """Adapts the mixture's weights to the latest words, and scores each of those only once."""

    blend: Blend  # From the first `update` on.

    def __init__(self, mixture: Mixture) -> None:
        self._mixture = mixture
        self._length = -1
        self._context = b""
        self._scores: dict[bytes, bytes] = {}
        self._ahead: deque[tuple[Array, _Prediction]] = deque(maxlen=3)  # With their documents.

    def update(self, document: Array, unchanged: int) -> bool:
        """`unchanged` leading words are as they were last time. Returns whether anything is new."""
        if unchanged == len(document) == self._length:
            return False
        self.blend, self._scores = self._anticipated(document) or self._predict(document)
        self._length = len(document)
        self._context = document[-_CONTEXT:].tobytes()
        self._ahead.clear()
        return True

    def anticipate(self, document: Array) -> None:
        """Do now the work of the next `update`, in case it brings this document."""
        if not self._anticipated(document):
            self._ahead.append((document, self._predict(document)))

    def _anticipated(self, document: Array) -> _Prediction | None:
        for expected, prediction in self._ahead:
            has_every_word = len(prediction.blend.distribution) == len(self._mixture.lexicon)
            if has_every_word and np.array_equal(expected, document):
                return prediction
        return None

    def _predict(self, document: Array) -> _Prediction:
        mixture = self._mixture
        if mixture.inertia is None:
            return _Prediction(mixture.blend(document, mixture.weights), {})
        keys = self._keys(document)
        scores = self._scores | self._new_scores(document, keys)
        rows = [scores[key] for key in keys.values()]
        blank = bytes(8 * len(mixture.experts))  # Two float32s each, for a word before the first.
        padded = blank * (WINDOW - len(rows)) + b"".join(rows)
        window = np.frombuffer(padded, np.float32).reshape(1, WINDOW, 2, -1)
        weights = mixture.adapted_weights(window[:, :, 0], window[:, :, 1])[0]
        kept = dict(zip(keys.values(), rows, strict=True))
        return _Prediction(mixture.blend(document, weights), kept)

    def _new_scores(self, document: Array, keys: dict[int, bytes]) -> dict[bytes, bytes]:
        """The scores of the window's words that have none yet."""
        found = {}
        missing = []
        for place in [place for place, key in keys.items() if key not in self._scores]:
            # The last blend has the scores of the word that then came.
            if self._context and keys[place][: -document.itemsize] == self._context:
                probabilities = self.blend.by_expert(int(document[place]))
                found[keys[place]] = probabilities.tobytes() + self.blend.strengths.tobytes()
            else:
                missing.append(place)
        if missing:
            run = np.arange(max(missing[0] - _LEAD, 0), missing[-1] + 1)
            scores = np.array(self._mixture.expert_scores(document, Probe(document[run], run)))
            for place in missing:
                found[keys[place]] = scores[:, :, place - run[0]].tobytes()
        return found

    def _keys(self, document: Array) -> dict[int, bytes]:
        """By the place of each of the window's words: the bytes of its context and itself."""
        first = max(len(document) - _REACH, 0)
        places = self._mixture.lexicon.are_words(document[first:]).nonzero()[0][-WINDOW:] + first
        origin = max(first - _CONTEXT, 0)
        data = document[origin:].tobytes()
        starts = np.maximum(places - _CONTEXT - origin, 0) * document.itemsize
        ends = (places + 1 - origin) * document.itemsize
        spans = zip(places.tolist(), starts.tolist(), ends.tolist(), strict=True)
        return {place: data[start:end] for place, start, end in spans}
