"""Asking a plugin's slow model about real-word proposals, and combining its answer with ours."""

from functools import lru_cache
from itertools import groupby

import numpy as np

from predictor.hooks import Change, Scorer
from predictor.ngrams.arrays import Array, group_sums
from predictor.ngrams.vocabulary import UNK, Vocabulary
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.wording import is_curly
from predictor.support.progress import progress
from predictor.text.tokens import OBJECT
from predictor.text.writing import match_case

# A logistic model, from scripts/fit_second_opinion.py: of our log odds, the scorer's gain, and how
# much commoner the new word is. Both opinions favour common words, and that must not count twice.
_OURS, _GAIN = 0.67, 0.28
_COMMONER, _BIAS = -0.2, -0.5  # These two are then set on the development data, as a threshold is.
_MOST_GAIN = 16.0  # A greater one says that the sentence is odd, not that the change is right.
_WORTH_ASKING = -6.0  # Our log odds.
_OF_INTEREST = -1.2  # The combined log odds below which nothing is reported.
_RAREST = 1e-8
_REMEMBERED = 2000  # Sentences, since an editor asks about the same ones again.
_AS_PLAIN_TEXT = str.maketrans({OBJECT: "X", "\n": " ", "\r": " ", "\t": " ", "\u2029": " "})


class SecondOpinion:
    def __init__(self, scorer: Scorer, vocabulary: Vocabulary) -> None:
        self.scorer = scorer
        self._form_of = vocabulary.form_of
        self._log_frequency = np.log(vocabulary.frequency + _RAREST)
        self._log_frequency[UNK] = np.log(_RAREST)
        self._ask = lru_cache(_REMEMBERED)(self._ask_scorer)

    def revised(self, passage: PassageArrays, proposals: Proposals, chances: Array) -> Array:
        """The probability that each proposal is right. `chances` are ours alone."""
        ours = log_odds(chances)
        rows = worth_asking(passage, proposals, ours)
        asked = proposals[rows]
        so_far = _OURS * ours[rows] + _COMMONER * self.commoner(passage, asked) + _BIAS
        gains = self.gains(passage, asked, (_OF_INTEREST - so_far) / _GAIN)
        judged = ~np.isnan(gains)
        rows = rows[judged]
        combined = so_far + _GAIN * gains.clip(max=_MOST_GAIN)
        odds = np.exp(combined[judged])
        # Of a place's rivals and its present word, one is right.
        places = proposals.place[rows]
        revised = chances.copy()
        revised[rows] = odds / (1 + group_sums(places, odds))
        return revised

    def commoner(self, passage: PassageArrays, proposals: Proposals) -> Array:
        """The new word's log frequency less the old one's; 0 where words are split or joined."""
        old = self._log_frequency[passage.numbers[proposals.place]]
        return np.where(proposals.is_one_for_one, self._log_frequency[proposals.first] - old, 0)

    def gains(self, passage: PassageArrays, proposals: Proposals, floors: Array) -> Array:
        """The scorer's, for each proposal in its sentence."""
        gains = np.zeros(len(proposals))
        new_words = proposals.new_words(self._form_of)
        sentence_of = passage.sentence[proposals.place]
        with progress("Reading closely", len(proposals)) as advance:
            for number, group in groupby(range(len(proposals)), sentence_of.__getitem__):
                rows = list(group)
                first, end = passage.sentence.searchsorted([number, number + 1])
                origin = int(passage.starts[first + 1])  # After <s>.
                changes = tuple(
                    _change(passage, proposals, row, new_words[row], origin) for row in rows
                )
                sentence = passage.written(first + 1, end - 1).translate(_AS_PLAIN_TEXT)
                gains[rows] = self._ask(sentence.rstrip(), changes, tuple(np.floor(floors[rows])))
                advance(len(rows))
        return gains

    def _ask_scorer(
        self, sentence: str, changes: tuple[Change, ...], floors: tuple[float, ...]
    ) -> Array:
        return self.scorer.gains(sentence, changes, np.array(floors))


def log_odds(chances: Array) -> Array:
    bounded = chances.clip(1e-9, 1 - 1e-4)
    result: Array = np.log(bounded / (1 - bounded))
    return result


def worth_asking(passage: PassageArrays, proposals: Proposals, ours: Array) -> Array:
    """The rows that change known words. Of a non-word, our own model of slips knows more."""
    last = proposals.place + proposals.span - 1
    is_known = passage.known[proposals.place] & passage.known[last]
    return np.flatnonzero(is_known & (ours > _WORTH_ASKING))


def _change(
    passage: PassageArrays, proposals: Proposals, row: int, words: str, origin: int
) -> Change:
    first = proposals.place[row]
    last = first + proposals.span[row] - 1
    text = match_case(words, passage.written(first, last))
    if is_curly(passage.text_at(first)):
        text = text.replace("'", "’")
    return Change(int(passage.starts[first]) - origin, int(passage.ends[last]) - origin, text)
