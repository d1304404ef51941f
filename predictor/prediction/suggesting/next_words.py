"""The probability of each word at one place in a text, adjusted for choosing suggestions."""

from collections.abc import Iterable, Mapping

import numpy as np

from predictor.ngrams.arrays import Array, best
from predictor.ngrams.lexicon import Lexicon
from predictor.prediction.blend import Blend
from predictor.prediction.care_words import CareWords
from predictor.prediction.suggesting.own_vocabulary import OwnVocabulary
from predictor.text.writing import match_case

_RARE = 1e-6  # Added to a word's frequency, below which the model knows little of where it fits.
_FIT_POWER = 0.6
_FIT_SCALE = 1.5
_BEST_FIT = 5.0
_TRACE = 1e-7  # So much plain frequency breaks the ties, and fills the zeros, of crude smoothers.
_COMMONEST = 500  # Words.
_LISTED = 1e-5  # The least probability of a word in the user's lists,
_ALL_LISTED = 1e-3  # unless they would then have more than this between them.
_OWN_SPELLING = 0.9  # The share of a name's probability that goes to the user's spelling of it.


class NextWords:
    """`chances` has a value for each word number, to follow the words of `history`."""

    def __init__(self, history: Array, blend: Blend, commonest: Array) -> None:
        self.history = history
        self.blend = blend
        self.chances = blend.distribution
        self._commonest = commonest  # Word numbers.
        self._likeliest: Array = np.zeros(0, np.intp)

    def likeliest(self, count: int) -> Array:
        """The numbers of the `count` likeliest words, the best first."""
        if len(self._likeliest) < count:
            self._likeliest = self._best(count)
        return self._likeliest[:count]

    def _best(self, count: int) -> Array:
        # The answer is no worse than the best of the commonest words, and few others are as good.
        common = np.sort(self.chances[self._commonest])
        if len(common) < count or common[-count] <= 0:
            return best(self.chances, count)
        contenders: Array = (self.chances >= common[-count]).nonzero()[0]
        order = (-self.chances[contenders]).argsort(kind="stable")
        return contenders[order[:count]]


def respelt_numbers(lexicon: Lexicon, respellings: Mapping[str, str]) -> dict[int, int]:
    """For each word number of the unwanted spelling, that of the wanted one."""
    return {
        number: lexicon.add(match_case(right, lexicon.form(number)))
        for wrong, right in respellings.items()
        if (number := lexicon.find(wrong))
    }


class Adjuster:
    """Makes a blend into `NextWords`, with no chance of marks or `misspelt` or `respelt` words."""

    def __init__(
        self,
        lexicon: Lexicon,
        respelt: Mapping[int, int],
        misspelt: Iterable[str],
        own: OwnVocabulary,
        care: CareWords,
    ) -> None:
        vocabulary = lexicon.vocabulary
        self._frequency = vocabulary.frequency
        self._trace = _TRACE * vocabulary.frequency
        self._commonest = best(vocabulary.frequency, _COMMONEST)
        self._wrong = np.array(list(respelt), np.intp)
        self._right = np.array(list(respelt.values()), np.intp)
        self._listed = np.array(list(own.listed), np.intp)
        self._least_listed = min(_LISTED, _ALL_LISTED / max(len(own.listed), 1))
        self._namesakes = own.namesakes
        self._care = care
        mistakes = [n for n in map(lexicon.find, misspelt) if 0 < n < len(vocabulary)]
        not_words = np.flatnonzero(~vocabulary.is_word)
        self._unwanted = np.concatenate([not_words, self._wrong, np.array(mistakes, np.intp)])

    def adjust(self, history: Array, blend: Blend) -> NextWords:
        """The blend's distribution is changed in place."""
        chances = blend.distribution
        self._fit_recent_words(blend)
        chances[: len(self._trace)] += self._trace
        self._care.favour(chances)
        self._favour_own_words(chances)
        if len(self._wrong):
            np.add.at(chances, self._right, chances[self._wrong])
        chances[self._unwanted] = 0
        return NextWords(history, blend, self._commonest)

    def spellings(self, number: int) -> list[int]:
        """The numbers of the words whose chances go to this one, which is the first."""
        return [number, *self._wrong[self._right == number].tolist()]

    def _favour_own_words(self, chances: Array) -> None:
        chances[self._listed] = np.maximum(chances[self._listed], self._least_listed)
        for namesake, own in self._namesakes.items():
            moved = _OWN_SPELLING * chances[namesake]
            chances[own] += moved
            chances[namesake] -= moved

    def _fit_recent_words(self, blend: Blend) -> None:
        """Scale what plugins add to the recent words by how well the model says each fits here.

        A plugin that counts words knows no grammar: it would offer "soon" after "As soon".
        """
        chances, recent = blend.distribution, blend.recent
        is_last = recent == recent[-1]
        # What has followed the last word before needs no other proof.
        proven = recent[1:][is_last[:-1]]
        unscaled = chances[proven]
        frequency = self._frequency.take(recent, mode="clip")
        probability = blend.from_model / (blend.model_share or 1)
        fit = _FIT_SCALE * (probability / (frequency + _RARE)) ** _FIT_POWER
        fit[is_last] = 0
        fit[recent >= len(self._frequency)] = 1  # The model knows nothing of a new word.
        from_plugins = np.maximum(chances[recent] - blend.from_model, 0)
        chances[recent] = blend.from_model + from_plugins * np.minimum(fit, _BEST_FIT)
        chances[proven] = unscaled
