"""The distribution of the next word, kept current at little cost while a text is typed."""

import numpy as np

from predictor.hooks import Probe
from predictor.ngrams.arrays import Array
from predictor.prediction.blend import Blend
from predictor.prediction.mixture import WINDOW, Mixture

_CONTEXT = 32  # The tokens that identify a place in the text, wherever it has moved to.
_LEAD = 8  # The tokens of history that experts are given before the words that they score.
_REACH = 8 * WINDOW  # The tokens among which the window's words are looked for.


class Forecast:
    """It adapts the mixture's weights to the latest words, and scores each of those only once."""

    blend: Blend  # From the first `update` on.

    def __init__(self, mixture: Mixture) -> None:
        self._mixture = mixture
        self._length = -1
        self._context = b""
        # For each recent word, by its key: the experts' probabilities and then their strengths.
        # They are the bytes of float32s, which join into a window far faster than arrays do.
        self._scores: dict[bytes, bytes] = {}

    def update(self, document: Array, unchanged: int) -> bool:
        """`unchanged` leading words are as they were last time. Returns whether anything is new."""
        if unchanged == len(document) == self._length:
            return False
        mixture = self._mixture
        weights = mixture.weights
        if mixture.inertia is not None:
            probabilities, strengths = self._window(document)
            weights = mixture.adapted_weights(probabilities[None], strengths[None])[0]
        self.blend = mixture.blend(document, weights)
        self._length = len(document)
        self._context = document[-_CONTEXT:].tobytes()
        return True

    def _window(self, document: Array) -> tuple[Array, Array]:
        """The experts' probabilities and strengths for the latest words, each (WINDOW, experts).

        Zeros come first if there are fewer words.
        """
        keys = self._keys(document)
        missing = []
        for place in [place for place, key in keys.items() if key not in self._scores]:
            # The last blend has the scores of the word that then came.
            if self._context and keys[place][: -document.itemsize] == self._context:
                probabilities = self.blend.by_expert(int(document[place]))
                self._scores[keys[place]] = probabilities.tobytes() + self.blend.strengths.tobytes()
            else:
                missing.append(place)
        if missing:
            run = np.arange(max(missing[0] - _LEAD, 0), missing[-1] + 1)
            scores = np.array(self._mixture.expert_scores(document, Probe(document[run], run)))
            for place in missing:
                self._scores[keys[place]] = scores[:, :, place - run[0]].tobytes()
        rows = [self._scores[key] for key in keys.values()]
        self._scores = dict(zip(keys.values(), rows, strict=True))
        shape = (2, len(self._mixture.experts))
        window = np.zeros((WINDOW, *shape), np.float32)
        window[WINDOW - len(rows) :] = np.frombuffer(b"".join(rows), np.float32).reshape(-1, *shape)
        return window[:, 0], window[:, 1]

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
