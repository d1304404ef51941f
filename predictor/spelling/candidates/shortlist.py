"""Keeping the few proposals that are worth the ranker's time, by cheap tests in turn."""

from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import UNK
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.candidates.search import NONE
from predictor.spelling.candidates.sifting import sifted
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.evidence import Evidence
from predictor.spelling.passages.language import Foreign
from predictor.spelling.ranking.context_models import ContextModels

# The log odds that a change needs: under the bigrams, and then with the network.
_POSSIBLE, _PLAUSIBLE = -11.0, -4.5
# What a place's best change needs under the bigrams, for the network to be asked about the place at
# all; and what it needs to be asked when sifting. No finding in the development sets starts lower.
_WORTH_THE_NETWORK, _WORTH_IT_IN_SIFTING = -7.0, -5.5
_NETWORK_SHARE = 0.6
_UNKNOWN_GAIN = 8.0  # <unk> stands for a great many words, so any one of them is far less likely.
_EXCUSE = 4.0  # The log odds that a change needs to be guessed at once, if its word is excused.
_MOST, _MOST_FOR_SUSPECT = 5, 10  # For one place.


class Shortlisted(NamedTuple):
    passage: PassageArrays
    checked: Array  # For each token, whether it may be corrected.
    foreign: Foreign
    evidence: Evidence
    context: Array  # The first guess at the words that were meant.
    proposals: Proposals  # In order of place.


class Shortlister:
    """A suspect is an unknown word that nothing excuses."""

    def __init__(self, passage: PassageArrays, excused: Array, models: ContextModels) -> None:
        self._passage = passage
        self._models = models
        self._is_suspect = ~passage.known & ~excused
        self._excused = excused

    def first_guess(self, every: Proposals) -> Array:
        """The passage's words, with the likely fix of each unknown one.

        Where most words have a misspelt neighbour, there is no context without it.
        """
        numbers = self._passage.numbers
        proposals = every[np.flatnonzero(~self._passage.known[every.place])]
        if not proposals:
            return numbers
        log_odds = self._bigram_gains(proposals, numbers) - proposals.cost
        is_likely = log_odds > _EXCUSE * self._excused[proposals.place]
        rows = _best(np.flatnonzero(is_likely), log_odds, proposals.place, 1)
        rows = rows[proposals.is_one_for_one[rows]]
        context: Array = numbers.copy()
        context[proposals.place[rows]] = proposals.first[rows]
        return context

    def shortlist(self, every: Proposals, context: Array, *, sift: bool) -> Proposals:
        """In order of place. A suspect keeps its best, however poor they are."""
        gains = self._bigram_gains(every, context)
        is_suspect = (self._is_suspect | (context != self._passage.numbers))[every.place]
        least = _WORTH_IT_IN_SIFTING if sift else _WORTH_THE_NETWORK
        is_possible = _is_possible(gains - every.cost, least, every.place, len(context))
        possible = np.flatnonzero(is_possible | is_suspect)
        proposals = every[possible]

        log_odds = self._with_network(gains[possible], proposals, context) - proposals.cost
        is_unknown = ~self._passage.known[proposals.place]
        plausible = np.flatnonzero((log_odds > _PLAUSIBLE) | is_unknown)
        most = np.where(is_suspect[possible], _MOST_FOR_SUSPECT, _MOST)
        rows = _best(plausible, log_odds, proposals.place, most)
        if not (sift and self._models.cloze):  # The sieve is fitted to the network's odds.
            return proposals[rows]
        return sifted(self._passage, proposals[rows], log_odds[rows], self._models.log_frequency)

    def _bigram_gains(self, proposals: Proposals, context: Array) -> Array:
        """How much likelier each change makes the text, as a log."""
        log_bigram = self._models.log_bigram
        numbers = self._passage.numbers
        place = proposals.place
        span = proposals.span
        two_words = np.flatnonzero(proposals.second != NONE)
        last = np.where(proposals.second == NONE, proposals.first, proposals.second)
        new = log_bigram(context[place - 1], proposals.first)
        new += log_bigram(last, context[place + span])
        new[two_words] += log_bigram(proposals.first[two_words], last[two_words])
        # For each token that may go: its log probability, and that of the next after it.
        may_go = np.zeros(len(context), bool)
        may_go[place] = may_go[place + span - 1] = True
        tokens = np.flatnonzero(may_go)
        entering, leaving = np.zeros((2, len(context)), np.float32)
        entering[tokens] = log_bigram(context[tokens - 1], numbers[tokens])
        leaving[tokens] = log_bigram(numbers[tokens], context[tokens + 1])
        old = (entering + leaving)[place] + np.where(span > 1, leaving[place + 1], 0)
        gains: Array = new - old + _UNKNOWN_GAIN * (numbers[place] == UNK)
        return gains

    def _with_network(self, gains: Array, proposals: Proposals, context: Array) -> Array:
        """The gains, blended with the network's where one known word replaces another."""
        cloze = self._models.cloze
        if not cloze:
            return gains
        log_frequency = self._models.log_frequency
        numbers = self._passage.numbers
        rows = np.flatnonzero(proposals.is_one_for_one & (numbers[proposals.place] != UNK))
        places, gap_of = np.unique(proposals.place[rows], return_inverse=True)
        vectors, _ = cloze.gaps(context, places, np.ones(len(places), int))
        old_words = numbers[places]
        new_words = proposals.first[rows]
        old = cloze.fit(vectors, np.arange(len(places)), old_words) + log_frequency[old_words]
        new = cloze.fit(vectors, gap_of, new_words) + log_frequency[new_words]
        network_gains = new - old[gap_of]
        blended = gains.copy()
        blended[rows] += _NETWORK_SHARE * (network_gains - gains[rows])
        return blended


def _is_possible(log_odds: Array, least: float, places: Array, token_count: int) -> Array:
    """For each proposal, whether it goes on to the network. Rivals of a promising one go along."""
    is_promising = np.zeros(token_count, bool)
    is_promising[places[log_odds > least]] = True
    return is_promising[places] & (log_odds > _POSSIBLE)


def _best(rows: Array, log_odds: Array, places: Array, most: Array | int) -> Array:
    """Of the rows, the best so many for each place, in order of place."""
    rows = rows[np.lexsort((-log_odds[rows], places[rows]))]
    ranks = np.arange(len(rows)) - places[rows].searchsorted(places[rows])
    chosen: Array = rows[ranks < np.broadcast_to(most, len(places))[rows]]
    return chosen
