"""The lexicon that an engine's plugins and screens share."""

import unicodedata
from collections.abc import Sequence
from threading import RLock

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.lexicon import Lexicon
from predictor.ngrams.vocabulary import Vocabulary
from predictor.text.tokens import fold


class SharedLexicon(Lexicon):
    """A plugin can load against it while another thread is typing, and meet no half-added word."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__(vocabulary)
        self._lock = RLock()

    def find(self, word: str) -> int:
        with self._lock:
            return super().find(word)

    def add(self, word: str, *, case_is_telling: bool = True, own_case: bool = False) -> int:
        composed = unicodedata.normalize("NFC", word)  # So that an accented letter is one letter.
        with self._lock:
            return super().add(composed, case_is_telling=case_is_telling, own_case=own_case)

    def add_new(self, words: Sequence[str]) -> Array:
        """The numbers given to different words that it surely lacks. Far quicker than `add`."""
        keys = list(map(fold, words))
        with self._lock:
            numbers = np.arange(len(self), len(self) + len(words))
            self._numbers.update(zip(keys, numbers.tolist(), strict=True))
            self._sorted = sorted(self._sorted + keys)
            self._forms.extend(words)
        return numbers

    def new_words(self, prefix: str = "") -> Array:
        with self._lock:
            return super().new_words(prefix)
