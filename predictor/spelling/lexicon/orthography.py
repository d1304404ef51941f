"""What is known of English spelling, apart from any language model."""

from collections.abc import Mapping
from functools import cache, lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from predictor import paths
from predictor.ngrams.arrays import Array, PackedStrings, string_offsets
from predictor.ngrams.storage import cache as array_cache
from predictor.ngrams.storage.container import Container
from predictor.spelling.lexicon.channel import Channel, symbols
from predictor.spelling.lexicon.hashed_lookup import HashedLookup, with_hashes
from predictor.spelling.lexicon.languages import Languages
from predictor.text.word_lists import misspelt

FILE = paths.ENGLISH / "spelling.model"
# SCOWL's levels: every word up to COMMON is everyday, and up to LARGE is in a large dictionary.
COMMON, LARGE, UNLISTED = 50, 70, 100
FAMILIAR = 35  # The level of a small dictionary.
# A surplus is how much commoner a word is than slips for other words would make it, as a log.
# Of 2,122 listed misspellings, 1 in 100 has a surplus above 2, and 4 in 5 are below SLIP.
TERM, SLIP = 3.0, -1.8
MOST_SURPLUS = 12.0  # That of a word in a technical word list. Surpluses are kept within ± this.
SHORT_WORD = 4  # Letters. Any so few are near some word, or are one to somebody.
EVERYDAY = 1e-4  # The frequency of a word that everyone uses.
_PREFIXES = """un re non pre de sub over under mis co multi anti inter auto semi super micro post
    out up""".split()  # noqa: SIM905
_SUFFIXES = """s 's es ed ing er ers ly ness able ability ish less ful ism ist ists ize ized y ic
    ian wise""".split()  # noqa: SIM905
_COST_STEPS = 8  # Letter costs are stored in so many steps to the nat.


def surplus_code(surplus: float) -> int:
    """As it is stored: in half nats, from 1 up."""
    bounded = min(max(surplus, -MOST_SURPLUS), MOST_SURPLUS)
    return 1 + round(2 * (bounded + MOST_SURPLUS))


def unpacked(stored: Mapping[str, Array]) -> dict[str, Array]:
    """The arrays of the spelling file, made ready for `Orthography`."""
    arrays = with_hashes(stored)
    arrays["word_offsets"] = string_offsets(arrays["words"])
    return arrays


class Orthography:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.channel = Channel(arrays["edit_costs"])
        # By a letter's three predecessors, and then by itself.
        self._letter_costs: NDArray[np.uint8] = arrays["letter_costs"]
        self._words = PackedStrings(arrays["words"], arrays["word_offsets"])
        self._levels = HashedLookup(arrays, "sizes")  # SCOWL's own name for them.
        self._confusions = HashedLookup(arrays, "confusions")
        self._misspellings = HashedLookup(arrays, "misspellings")
        self._surpluses = HashedLookup(arrays, "surpluses")
        self.languages = Languages(arrays)
        # The values of these are places in `_words`.
        self._homophones = HashedLookup(arrays, "homophones")
        self._meant = HashedLookup(arrays, "meant")
        self._confusable = HashedLookup(arrays, "confusable")
        self.is_uncommon = lru_cache(maxsize=200_000)(self._is_uncommon)
        self.letter_cost = lru_cache(maxsize=200_000)(self._letter_cost)
        self.is_derived = lru_cache(maxsize=50_000)(self._is_derived)

    def _is_uncommon(self, word: str) -> bool:
        """Whether an everyday dictionary lacks the word."""
        return word in misspelt() or self.level(word) > COMMON

    def level(self, word: str) -> int:
        """That of the smallest SCOWL dictionary that has the word."""
        level = self._levels.get(word.removesuffix("'s"), UNLISTED)
        # The largest has so many short words that a slip often lands on one.
        return UNLISTED if level > LARGE and len(word) <= SHORT_WORD else level

    def surplus(self, word: str) -> float | None:
        """For a word outside the dictionary, unless it is too rare to have been counted."""
        code = self._surpluses.get(word.removesuffix("'s"))
        return (code - 1) / 2 - MOST_SURPLUS if code else None

    def is_in_technical_list(self, word: str) -> bool:
        return self.surplus(word) == MOST_SURPLUS

    def is_term(self, word: str) -> bool:
        """Whether it is technical or modern vocabulary, or a name, that the dictionary lacks."""
        surplus = self.surplus(word)
        if surplus is None and word.endswith("s") and len(word) > SHORT_WORD:
            surplus = self.surplus(word[:-1])
        if surplus is None:
            return self._is_daemon(word)
        if surplus >= MOST_SURPLUS and word not in misspelt():
            return True
        return surplus >= TERM and not self.is_listed_as_wrong(word)

    def _is_daemon(self, word: str) -> bool:
        """Unix names a service by a word and a d. A verb with a d is a slip for its past tense."""
        stem = word.removesuffix("d")
        if stem == word or len(stem) <= SHORT_WORD or stem[-1] in "aeiouy":
            return False
        past_levels = (self.level(stem + ending) for ending in ("ed", stem[-1] + "ed"))
        return self.level(stem) <= COMMON < min(past_levels)

    def is_listed_as_wrong(self, word: str) -> bool:
        return bool(self._misspellings.get(word)) or word in misspelt()

    def is_misspelling(self, word: str) -> bool:
        """Whether people are known to write it by mistake, so that recurring is no excuse."""
        surplus = self.surplus(word)
        common_slip = surplus is not None and surplus <= SLIP and len(word) > 6
        return common_slip or self.is_listed_as_wrong(word)

    def homophones(self, word: str) -> list[str]:
        return [self._words[n] for n in self._homophones.all(word)]

    def confusable_with(self, word: str) -> list[str]:
        """The words that writers take for this one, as they do brake for break."""
        return [self._words[n] for n in self._confusable.all(word)]

    def meant_by(self, word: str) -> list[str]:
        """What people who wrote this have been found to mean."""
        return [self._words[n] for n in self._meant.all(word)]

    def is_listed(self, wrong: str, right: str) -> bool:
        return bool(self._confusions.get(f"{wrong}={right}"))

    def confusions(self, wrong: str, right: str) -> int:
        """How often one was written for the other in the training texts. "" is any word."""
        return self._confusions.get(f"{wrong}>{right}")

    def _letter_cost(self, word: str) -> float:
        """−log P of the word under a letter 4-gram model of rare words and names."""
        letters = symbols(f"^^^{word}^")
        costs = map(self._letter_costs.item, letters, letters[1:], letters[2:], letters[3:])
        return sum(costs) / _COST_STEPS

    def _is_derived(self, word: str) -> bool:
        """Whether it is a dictionary word with a common prefix or suffix: unmockable."""
        stems = [word.removeprefix(prefix) for prefix in _PREFIXES if word.startswith(prefix)]
        for start in [word, *stems]:
            for suffix in filter(start.endswith, _SUFFIXES):
                stem = start.removesuffix(suffix)
                stems.append(stem)
                if suffix[0] in "aei":
                    stems.append(stem + "e")
        return any(len(stem) > 3 and self.level(stem) <= COMMON for stem in stems)


@cache
def english() -> Orthography:
    file = Container(FILE)
    key = array_cache.key_of([file.identity], [Orthography, HashedLookup, PackedStrings])
    return Orthography(array_cache.mapped("spelling", key, partial(unpacked, file)))
