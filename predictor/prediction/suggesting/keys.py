"""From the chances of words to those of keys, and from keys of several letters to words."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from predictor.ngrams.lexicon import Lexicon
from predictor.ngrams.vocabulary import EOS
from predictor.prediction.blend import Blend
from predictor.prediction.suggesting.candidates import Candidates
from predictor.prediction.suggesting.letter_index import WORD_END, Cursors, LetterIndex
from predictor.prediction.suggesting.offers import OVERLOOKED
from predictor.text.tokens import NUMBER

_MARKS = ".?!,"
_UNKNOWN = 0.03  # The share of words that the model lacks, or that are misspelt.
_WRONG_KEY = 0.001  # How likely one key is to be pressed for another, against the right one.
_FORGIVING = 4  # Keys, from which one of them may be wrong.


class NextKeys(NamedTuple):
    """Only the ratios among these chances matter."""

    words: dict[str, float]  # Those on offer, by key.
    # Letters, marks and the space; "0" for any digit; and a line break where the word in hand
    # is whole and cannot be ended by a key, or a sentence ends with no mark.
    characters: dict[str, float]


class Keys:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._index = LetterIndex(lexicon)

    def by_groups(self, candidates: Candidates, prefix: str, groups: Sequence[str]) -> Candidates:
        """Those of the candidates for `prefix` that go on with a letter of each group."""
        most_slips = 1 if len(groups) >= _FORGIVING else 0
        cursors = self._cursors(candidates, prefix)
        scores = np.zeros(len(self._lexicon), np.float32)
        scores[cursors.numbers] = candidates.scores[: candidates.exact]
        found = self._index.after_groups(cursors, groups, most_slips)
        exact = found.numbers[found.slips == 0]
        slipped = found.numbers[found.slips > 0]
        scores[slipped] *= _WRONG_KEY
        numbers = np.concatenate([exact, slipped])
        return Candidates(numbers, scores[numbers], len(exact))

    def next_keys(
        self,
        candidates: Candidates,
        prefix: str,
        groups: Sequence[str],
        offered: Collection[str],
        passed: Collection[str],
        following: Blend,
    ) -> NextKeys:
        """The `passed` words were on show after fewer keys. All the words are given by their keys.

        `following` predicts the token after `prefix`, or the next one if that is empty. With
        `groups` it is not read.
        """
        numbers = candidates.numbers_at(np.arange(len(candidates.scores)))
        scores = candidates.scores.copy()
        words = {}
        for key in {*offered, *passed}:
            places = np.flatnonzero(numbers == self._lexicon.find(key))
            if key in offered:
                words[key] = float(scores[places].sum()) * (OVERLOOKED if key in passed else 1)
            if key != prefix:
                scores[places] *= OVERLOOKED
        cursors = self._cursors(candidates, prefix)
        if groups:
            cursors = self._index.past_apostrophe(self._index.after_groups(cursors, groups, 0))
        letters = self._index.by_next_letter(cursors, scores[: candidates.exact])
        if groups:
            return NextKeys(words, letters)
        unknown = _UNKNOWN * self._chance_of_spelling(prefix)
        for letter, chance in self._index.guess(prefix).items():
            letters[letter] = letters.get(letter, 0) + unknown * chance
        whole = letters.pop(WORD_END, 0)
        marks = self._marks(following)
        if prefix:
            marks[" "] = marks.pop("0") + max(1 - sum(marks.values()), 0)
            marks = {mark: whole * chance for mark, chance in marks.items()}
        return NextKeys(words, letters | marks)

    def _cursors(self, candidates: Candidates, prefix: str) -> Cursors:
        return self._index.cursors(candidates.numbers_at(np.arange(candidates.exact)), len(prefix))

    def _chance_of_spelling(self, prefix: str) -> float:
        """The chance that an unknown word starts so."""
        chance = 1.0
        for place, letter in enumerate(prefix):
            chance *= self._index.guess(prefix[:place]).get(letter, 1)
        return chance

    def _marks(self, blend: Blend) -> dict[str, float]:
        find = self._lexicon.find
        numbers = {mark: find(mark) for mark in _MARKS} | {"0": find(NUMBER), WORD_END: EOS}
        return {
            mark: float(blend.shares @ blend.by_expert(number)) if number else 0.0
            for mark, number in numbers.items()
        }
