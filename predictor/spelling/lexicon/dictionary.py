"""What kind of word a written one is, by the language model and by what is known of English."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from predictor.ngrams.vocabulary import UNK, Vocabulary
from predictor.spelling.lexicon.orthography import LARGE, UNLISTED, Orthography
from predictor.spelling.lexicon.word_numbers import WordNumbers
from predictor.text.word_lists import misspelt

# The lists of variants lack technical words, but any verb in -ize may have -ise: deserialise.
_ISE = re.compile(r"(?<=[a-z]{4}[^s])is(?=(?:e[drs]?|ers|ing|able|ations?)$)")


class Word(NamedTuple):
    number: int  # As the language model should read it.
    level: int  # SCOWL's.
    known: bool  # To the dictionary or to the model.
    term: bool  # Common in technical or modern writing, though no dictionary has it.


class Dictionary:
    """`american` maps British spellings to the ones that the model knows better."""

    def __init__(
        self, vocabulary: Vocabulary, orthography: Orthography, american: Mapping[str, str]
    ) -> None:
        self.vocabulary = vocabulary
        self.orthography = orthography
        self.numbers = WordNumbers(vocabulary)
        self._american = american
        self.word = lru_cache(maxsize=200_000)(self._look_up)

    def american(self, key: str) -> str:
        if "is" in key and self.orthography.level(key) > LARGE:  # Unlike exercise.
            return self._american.get(key) or _ISE.sub("iz", key)
        return self._american.get(key, key)

    def number(self, key: str) -> int:
        """That of its American spelling, if it has one that the model knows."""
        if key in self._american and (number := self.numbers.find(self._american[key])):
            return number
        return self.numbers.find(key)

    def _look_up(self, key: str) -> Word:
        if key in misspelt():
            return Word(UNK, UNLISTED, known=False, term=False)
        number = self.number(key)
        level = self.orthography.level(key)
        known = level <= LARGE or self._is_in_model(key)
        term = level > LARGE and self.orthography.is_term(key)
        word = Word(number, level, known, term)
        if not known and _ISE.search(key):
            american = self.word(_ISE.sub("iz", key))
            return american if american.known or american.term else word
        return word

    def _is_in_model(self, key: str) -> bool:
        """A rare name or acronym in the vocabulary says little for the same letters."""
        vocabulary = self.vocabulary
        number = self.numbers.find(key)
        rare_name = vocabulary.capital_rate[number] > 0.5 and vocabulary.frequency[number] < 1e-6
        return number != UNK and not rare_name
