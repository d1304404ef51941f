"""The chance of each word at one place in a text, made fit to choose suggestions from."""

from collections.abc import Iterable, Mapping

import numpy as np

from predictor.ngrams.arrays import Array, best
from predictor.ngrams.lexicon import Lexicon
from predictor.prediction.blend import Blend
from predictor.text.case import match_case
from predictor.text.word_lists import Spelling, respellings

_RECENT = 3000  # Tokens.
_RARE = 1e-6  # Added to a word's frequency, below which the model knows little of where it fits.
_FIT_POWER = 0.6
_FIT_SCALE = 1.5
_BEST_FIT = 5.0
_TRACE = 1e-7  # So much plain frequency breaks the ties, and fills the zeros, of crude smoothers.


class Outlook:
    """`chances` has a value for each word number, to follow the words of `history`."""

    def __init__(self, history: Array, blend: Blend, chances: Array) -> None:
        self.history = history
        self.blend = blend
        self.chances = chances
        self._likeliest: Array = np.zeros(0, np.intp)

    def likeliest(self, count: int) -> Array:
        """The numbers of so many words, the best first."""
        if len(self._likeliest) < count:
            self._likeliest = best(self.chances, count)
        return self._likeliest[:count]


def respelt_numbers(lexicon: Lexicon, spelling: Spelling) -> dict[int, int]:
    """For each word number of the unwanted spelling, that of the wanted one."""
    return {
        number: lexicon.add(match_case(right, lexicon.form(number)))
        for wrong, right in respellings(spelling).items()
        if (number := lexicon.find(wrong))
    }


class OutlookMaker:
    """Leaves no chance to marks, the `misspelt` words, or those that are `respelt`."""

    def __init__(
        self, lexicon: Lexicon, respelt: Mapping[int, int], misspelt: Iterable[str]
    ) -> None:
        vocabulary = lexicon.vocabulary
        self._frequency = vocabulary.frequency
        self._trace = _TRACE * vocabulary.frequency
        self._wrong = np.array(list(respelt), np.intp)
        self._right = np.array(list(respelt.values()), np.intp)
        mistakes = [n for n in map(lexicon.find, misspelt) if 0 < n < len(vocabulary)]
        not_words = np.flatnonzero(~vocabulary.is_word)
        self._unwanted = np.concatenate([not_words, self._wrong, np.array(mistakes, np.intp)])

    def make(self, history: Array, blend: Blend) -> Outlook:
        """It takes over the blend's distribution, and changes it."""
        chances = blend.distribution
        self._fit_recent_words(chances, history[-_RECENT:], blend)
        chances[: len(self._trace)] += self._trace
        if len(self._wrong):
            np.add.at(chances, self._right, chances[self._wrong])
        chances[self._unwanted] = 0
        return Outlook(history, blend, chances)

    def spellings(self, number: int) -> list[int]:
        """The numbers of the words whose chances go to this one, which is the first."""
        return [number, *self._wrong[self._right == number].tolist()]

    def _fit_recent_words(self, chances: Array, recent: Array, blend: Blend) -> None:
        """Scale what plugins add to the words in hand by how well the model says each fits here.

        A plugin that counts words knows no grammar: it would offer "soon" after "As soon".
        """
        last = recent[-1]
        is_wanted = np.zeros(len(chances), bool)
        is_wanted[recent] = True
        # What has followed the last word before needs no other proof.
        is_wanted[recent[1:][recent[:-1] == last]] = False
        words = is_wanted[: len(self._frequency)].nonzero()[0]
        probability, share = blend.of_the_model(words)
        fit = _FIT_SCALE * (probability / (self._frequency[words] + _RARE)) ** _FIT_POWER
        fit[words == last] = 0
        from_model = share * probability
        from_plugins = np.maximum(chances[words] - from_model, 0)
        chances[words] = from_model + from_plugins * np.minimum(fit, _BEST_FIT)
