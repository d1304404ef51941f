"""A lexicon that a plugin can load against while another thread is typing."""

from threading import RLock

from predictor.ngrams.arrays import Array
from predictor.ngrams.lexicon import Lexicon
from predictor.ngrams.vocabulary import Vocabulary


class SharedLexicon(Lexicon):
    """No thread meets a word that is half added."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__(vocabulary)
        self._lock = RLock()

    def find(self, word: str) -> int:
        with self._lock:
            return super().find(word)

    def add(self, word: str, *, case_is_telling: bool = True, own_case: bool = False) -> int:
        with self._lock:
            return super().add(word, case_is_telling=case_is_telling, own_case=own_case)

    def new_words(self, prefix: str = "") -> Array:
        with self._lock:
            return super().new_words(prefix)
