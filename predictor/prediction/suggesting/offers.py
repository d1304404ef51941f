"""Choosing which of the likeliest words get the few places on show."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from predictor.text.tokens import fold, plain

_LEAST_SAVED = 0.3  # Keys. A word no longer than its prefix still mends it, and brings a space.
_GROUP_CONTENDERS = 40  # Words.
OVERLOOKED = 0.08  # The chance that someone goes on spelling, though their word is on show.
_LAST_CHANCE = 3  # No further key can bring a word of which every letter has had one.


class Offer(NamedTuple):
    number: int
    word: str  # As it is to be written here.
    probability: float
    may_lead: bool  # It matches exactly, or overrules the words that do.


def choose(
    likeliest: Iterable[Offer],
    k: int,
    typed: int,
    passed: Collection[int],
    due: Collection[int],
    length_bonus: float,
) -> list[Offer]:
    """The `k` most worth showing once `typed` characters are there, in the order shown.

    The words whose numbers are in `passed` have been typed past, and only fill empty places.
    Those in `due` get a place before any other.
    """

    def worth(offer: Offer) -> tuple[bool, bool, float]:
        keys_saved = max(len(offer.word) - typed, _LEAST_SAVED)
        saving = offer.probability * keys_saved**length_bonus
        return offer.number in due, offer.number not in passed, saving

    contenders = _distinct(likeliest, 2 * k + len(passed) + 2)
    contenders.sort(key=worth, reverse=True)
    # Loose matches must not crowd out every word that may lead.
    leader = next((offer for offer in contenders if offer.may_lead), None)
    if leader is not None:
        contenders.remove(leader)
        contenders.insert(0, leader)
    return sorted(contenders[:k], key=lambda offer: (not offer.may_lead, -offer.probability))


def choose_by_groups(
    likeliest: Iterable[Offer], k: int, typed: int, passed: Collection[str]
) -> list[Offer]:
    """The `k` most worth showing after `typed` keys, some of which stood for several letters.

    The words whose keys are in `passed` were shown after fewer.
    """

    def worth(offer: Offer) -> float:
        key = fold(offer.word)
        value = offer.probability * (OVERLOOKED if key in passed else 1)
        return value * (_LAST_CHANCE if len(plain(key)) == typed else 1)

    contenders = _distinct(likeliest, _GROUP_CONTENDERS + len(passed))
    return sorted(contenders, key=worth, reverse=True)[:k]


def _distinct(offers: Iterable[Offer], count: int) -> list[Offer]:
    """The first `count` that differ by more than their case."""
    by_key: dict[str, Offer] = {}
    for offer in offers:
        by_key.setdefault(fold(offer.word), offer)
        if len(by_key) == count:
            break
    return list(by_key.values())
