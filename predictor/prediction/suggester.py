"""Choosing the words to offer."""

from dataclasses import dataclass

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.prediction.document import Document
from predictor.prediction.mixture import Mixture
from predictor.text.case import match_case
from predictor.text.tokens import fold


@dataclass(frozen=True)
class Suggestion:
    word: str
    probability: float  # Among the words that fit what has been typed.
    replaces: int  # How many characters at the end of the text the word takes the place of.


class Suggester:
    def __init__(self, mixture: Mixture) -> None:
        self._mixture = mixture
        self._lexicon = mixture.lexicon
        self._document = Document(mixture.lexicon)
        self._length = 0
        self._distribution = np.zeros(0)

    def suggest(self, text: str, k: int) -> list[Suggestion]:
        document, vocabulary = self._document, self._lexicon.vocabulary
        unchanged = document.update(text)
        if not unchanged == len(document.words) == self._length:
            self._distribution = self._mixture.distribution(document.words)
            # A trace of plain frequency breaks the ties, and fills the zeros, of crude smoothers.
            self._distribution[: len(vocabulary)] += 1e-7 * vocabulary.frequency
            self._length = len(document.words)
        prefix = document.prefix
        if prefix:
            known = vocabulary.starting_with(fold(prefix))
            numbers = np.append(
                known[vocabulary.is_word[known]], self._lexicon.new_words(fold(prefix))
            )
            scores = self._distribution[numbers]
        else:
            numbers, scores = None, self._distribution.copy()
            scores[: len(vocabulary)] *= vocabulary.is_word
        total, offers = float(scores.sum()), []
        for place in best(scores, k + 1).tolist():
            number = place if numbers is None else int(numbers[place])
            form = self._lexicon.form(number)
            word = match_case(form, prefix, sentence_start=document.at_sentence_start)
            if word != prefix:
                offers.append(Suggestion(word, float(scores[place]) / total, len(prefix)))
        return offers[:k]


def best(scores: Array, count: int) -> Array:
    """The places of the highest scores above 0, best first."""
    top = scores.max(initial=0)
    for floor in (top / 300, 0):  # Far cheaper than partitioning a whole vocabulary.
        places = np.flatnonzero(scores > floor)
        if len(places) >= count:
            places = places[np.argpartition(-scores[places], count - 1)[:count]]
            break
    return places[np.lexsort((places, -scores[places]))]
