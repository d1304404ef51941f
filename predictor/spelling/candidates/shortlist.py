"""Keeping the few proposals that are worth the ranker's time, by two cheap tests in turn."""

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import BOS, UNK
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.candidates.search import NONE
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.ranking.context_models import ContextModels

# The log odds that a change to a known word needs: under the bigrams, and then with the network.
_POSSIBLE, _PLAUSIBLE = -11.0, -4.5
# What a place's best change needs under the bigrams, for the network to be asked about the place at
# all. That halves its work, and no finding in the development sets starts below -5.5.
_WORTH_THE_NETWORK = -7.0
_NETWORK_SHARE = 0.6
_UNKNOWN_GAIN = 8.0  # <unk> stands for a great many words, so any one of them is far less likely.
_MOST = 5  # For one place.


def shortlist(every: Proposals, passage: PassageArrays, models: ContextModels) -> Proposals:
    """In order of place. An unknown word keeps its best, however poor they are."""
    gains = _bigram_gains(every, passage.numbers, models)
    is_unknown = ~passage.known[every.place]
    is_possible = _is_possible(gains - every.cost, every.place, len(passage.numbers))
    possible = np.flatnonzero(is_possible | is_unknown)
    proposals = every[possible]

    gains = _with_network(gains[possible], proposals, passage.numbers, models)
    log_odds = gains - proposals.cost
    plausible = np.flatnonzero((log_odds > _PLAUSIBLE) | is_unknown[possible])
    best_first = np.lexsort((-log_odds[plausible], proposals.place[plausible]))
    rows = plausible[best_first]
    return proposals[rows[_ranks(proposals.place[rows]) < _MOST]]


def _is_possible(log_odds: Array, places: Array, token_count: int) -> Array:
    """For each proposal, whether it goes on to the network. Rivals of a promising one go along."""
    is_promising = np.zeros(token_count, bool)
    is_promising[places[log_odds > _WORTH_THE_NETWORK]] = True
    return is_promising[places] & (log_odds > _POSSIBLE)


def _ranks(places: Array) -> Array:
    """For each of some sorted places, how many equal ones stand before it."""
    return np.arange(len(places)) - places.searchsorted(places)


def _bigram_gains(proposals: Proposals, numbers: Array, models: ContextModels) -> Array:
    """How much likelier each change makes the text, as a log."""
    place = proposals.place
    span = proposals.span
    two_words = np.flatnonzero(proposals.second != NONE)
    last = np.where(proposals.second == NONE, proposals.first, proposals.second)
    following = np.append(numbers, BOS)[place + span]
    new = models.log_bigram(numbers[place - 1], proposals.first)
    new += models.log_bigram(last, following)
    new[two_words] += models.log_bigram(proposals.first[two_words], last[two_words])
    # Each token's log probability as it is written, and 0 beyond the end.
    written = np.pad(models.log_bigram(np.roll(numbers, 1), numbers), (0, 2))
    old = written[place] + written[place + 1] + np.where(span > 1, written[place + 2], 0)
    gains: Array = new - old + np.where(numbers[place] == UNK, _UNKNOWN_GAIN, 0)
    return gains


def _with_network(
    gains: Array, proposals: Proposals, numbers: Array, models: ContextModels
) -> Array:
    """The gains, blended with the network's where one known word replaces another."""
    if not models.cloze:
        return gains
    rows = np.flatnonzero(proposals.is_one_for_one & (numbers[proposals.place] != UNK))
    places, gap_of = np.unique(proposals.place[rows], return_inverse=True)
    vectors, _ = models.cloze.gaps(numbers, places, np.ones(len(places), int))
    old_words = numbers[places]
    new_words = proposals.first[rows]
    old = models.cloze.fit(vectors, np.arange(len(places)), old_words)
    old += models.log_frequency[old_words]
    new = models.cloze.fit(vectors, gap_of, new_words) + models.log_frequency[new_words]
    network_gains = new - old[gap_of]
    blended = gains.copy()
    blended[rows] += _NETWORK_SHARE * (network_gains - gains[rows])
    return blended
