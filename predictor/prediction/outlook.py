"""The chance of each word at one place in a text, made fit to choose suggestions from."""

from functools import cached_property

import numpy as np

from predictor.ngrams.arrays import Array, best
from predictor.prediction.forecast import Forecast

_RECENT = 3000  # Tokens.
_RARE = 1e-6  # Added to a word's frequency, below which the model knows little of where it fits.
_FIT_POWER, _FIT_SCALE, _BEST_FIT = 0.6, 1.5, 5.0
_FAVOURITES = 8


class Outlook:
    """`chances` has a value for each word number, to follow the words of `history`."""

    def __init__(self, history: Array, forecast: Forecast) -> None:
        self.history, self.forecast = history, forecast
        self.chances = forecast.distribution

    @cached_property
    def favourites(self) -> list[int]:
        return list(best(self.chances, _FAVOURITES).tolist())

    def fit_recent_words(self, frequency: Array) -> None:
        """Scale what plugins add to the words in hand by how well the model says each fits here.

        A plugin that counts words knows no grammar: it would offer "soon" after "As soon".
        `frequency` is that of each of the model's words.
        """
        recent = self.history[-_RECENT:]
        is_wanted = np.zeros(len(self.chances), bool)
        is_wanted[recent] = True
        # What has followed the last word before needs no other proof.
        is_wanted[recent[1:][recent[:-1] == recent[-1]]] = False
        words = np.flatnonzero(is_wanted[: len(frequency)])
        probability, share = self.forecast.of_the_model(words)
        fit = _FIT_SCALE * (probability / (frequency[words] + _RARE)) ** _FIT_POWER
        fit[words == recent[-1]] = 0
        added = self.chances[words] - share * probability
        self.chances[words] = share * probability + np.maximum(added, 0) * fit.clip(0, _BEST_FIT)
