"""What kind of word a written one is, by the language model and by what is known of English."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from predictor.ngrams.vocabulary import UNK, Vocabulary
from predictor.spelling.lexicon.orthography import LANGUAGES, LARGE, UNLISTED, Orthography
from predictor.spelling.lexicon.word_numbers import WordNumbers
from predictor.text.word_lists import misspelt

_FOREIGN_RATIO = 20  # How many times commoner in another language a foreign word is.
_ANY_LANGUAGE = (1 << LANGUAGES) - 1


class Word(NamedTuple):
    number: int  # As the language model should read it.
    level: int  # SCOWL's.
    known: bool  # To the dictionary or to the model.
    term: bool  # Common in technical or modern writing, though no dictionary has it.
    foreign: bool  # Far commoner in another language than in the model's.
    languages: int  # A bit for each other language in which it is common.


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
        return self._american.get(key, key)

    def number(self, key: str) -> int:
        """That of its American spelling, if it has one that the model knows."""
        if key in self._american and (number := self.numbers.find(self._american[key])):
            return number
        return self.numbers.find(key)

    def _look_up(self, key: str) -> Word:
        if key in misspelt():
            return Word(UNK, UNLISTED, known=False, term=False, foreign=False, languages=0)
        number = self.number(key)
        level = self.orthography.level(key)
        known = level <= LARGE or self._is_in_model(key)
        term = level > LARGE and self.orthography.is_term(key)
        foreign, languages = self._abroad(key, number, known)
        return Word(number, level, known, term, foreign, languages)

    def _is_in_model(self, key: str) -> bool:
        """A rare name or acronym in the vocabulary says little for the same letters."""
        vocabulary = self.vocabulary
        number = self.numbers.find(key)
        rare_name = vocabulary.capital_rate[number] > 0.5 and vocabulary.frequency[number] < 1e-6
        return number != UNK and not rare_name

    def _abroad(self, key: str, number: int, known: bool) -> tuple[bool, int]:
        """A `Word`'s `foreign` and `languages`. To a model of French, French is not foreign."""
        frequency, languages = self.orthography.abroad(key)
        if not (known or languages):
            # Of l'heure and qu'est, the part after the apostrophe tells.
            elided, apostrophe, rest = key.partition("'")
            if apostrophe and len(elided) <= 2 < len(rest):
                frequency, languages = self.orthography.abroad(rest)
            if not (languages or key.isascii()):
                return True, _ANY_LANGUAGE
        if not frequency:
            return False, languages
        at_home = 0.0 if number == UNK else float(self.vocabulary.frequency[number])
        if frequency <= _FOREIGN_RATIO * at_home:
            return False, languages
        return not self.orthography.is_listed_as_wrong(key), languages
