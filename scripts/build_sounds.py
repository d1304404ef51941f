"""Build lexicons/en/sounds.model: each word's graphones, and the ways that people write each.

python -m scripts.build_sounds SHARED
"""

import argparse
import math
import string
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from predictor import paths
from predictor.ngrams.arrays import Array, pack_strings
from predictor.ngrams.model import Model
from predictor.ngrams.storage import container
from predictor.sounds import search
from predictor.sounds.spellings import COST_STEPS, LONGEST_CHUNK, NEVER
from scripts import graphones, real_errors, scowl
from scripts.graphones import Graphone, is_vowel

Shares = dict[str, float]  # By chunk.
# How a poor speller comes by the letters for one sound.
WAYS = {
    "remembered": 0.36,
    "by ear": 0.38,
    "misheard": 0.05,
    "in an accent": 0.05,
    "half remembered": 0.09,
    "left out": 0.03,
    "as others have": 0.08,
    "at random": 0.01,
}
FLATTENING = 0.8  # A power: people try a sound's rarer spellings more often than words have them.
STRAY = 0.1  # The chance of a stray letter at one place.
LEAST_CHANGE = 0.3  # The cost of any other letters than the word's own.
MOST_COST = 11.0
PRIOR_ERRORS = 6  # For a graphone, what was written for its sound counts as so many errors.
# Sounds that are taken for each other.
ALIKE = """P B, T D, K G, F V, S Z, TH F, DH V, TH DH, TH T, DH D, CH SH, CH JH, SH S, SH ZH, ZH JH,
    T CH, D JH, M N, N NG, R W, L W, ER0 AH0, ER1 AH1, ER1 EH1, AH0 IH0, IH0 IY0, IH1 IY1, IH1 EH1,
    EH1 AE1, EH1 EY1, AE1 AH1, AA1 AH1, AA1 AO1, AO1 OW1, AH1 UH1, UH1 UW1, AW1 OW1, OW0 AH0"""
# How some accents would write these sounds: sor for saw, and wiv for with.
ACCENT = {"AO1": "or ore", "AA1": "ar", "AE1": "ar", "AH0": "er", "TH": "f ff v", "DH": "v"}
# How many times as often as others these sounds are left out.
FAINT = {"R": 2.5, "HH": 2, "N": 1.5, "L": 1.5, "T": 1.5, "D": 1.5, "Y": 4, "AH0": 4, "IH0": 3}
MIRRORED = str.maketrans("bdpq", "dbqp")


class Placed(NamedTuple):
    """A sound is spelt otherwise at the start of a word, and at its end."""

    phone: str
    letters: str
    place: str


def placed(word: Sequence[Graphone]) -> list[Placed]:
    places = ["first", *["inside"] * (len(word) - 2), "last"][-len(word) :]
    return [Placed(*graphone, place) for graphone, place in zip(word, places, strict=True)]


def shares(weights: Mapping[str, float], power: float = 1.0) -> Shares:
    total = sum(weight**power for weight in weights.values())
    return {chunk: weight**power / total for chunk, weight in weights.items()}


def evenly(chunks: Iterable[str]) -> Shares:
    return shares({chunk: 1 for chunk in sorted(chunks) if len(chunk) <= LONGEST_CHUNK})


def mixed(parts: Iterable[tuple[float, Mapping[str, float]]]) -> Shares:
    total: Shares = defaultdict(float)
    for weight, part in parts:
        for chunk, share in part.items():
            total[chunk] += weight * share
    return shares(total)


class Writer:
    """P(chunk | graphone), as a mixture of the `WAYS`."""

    def __init__(self, words: Iterable[tuple[Sequence[Placed], float]]) -> None:
        """Each word comes with its frequency: people learn to spell from the common ones."""
        self._in_words: defaultdict[object, Shares] = defaultdict(lambda: defaultdict(float))
        for word, frequency in words:
            for phone, letters, place in word:
                self._in_words[phone, place][letters] += math.sqrt(frequency)
                self._in_words[phone][letters] += math.sqrt(frequency)
        self._alike = defaultdict(list)
        for first, second in map(str.split, ALIKE.split(",")):
            self._alike[first].append(second)
            self._alike[second].append(first)
        self._in_errors: defaultdict[object, Counter[str]] = defaultdict(Counter)
        self.strays: Counter[str] = Counter(string.ascii_lowercase + "'")
        self._by_ear = cache(self._spellings_of)

    def learn(self, errors: Iterable[tuple[Sequence[Placed], str]]) -> None:
        """From words with their real misspellings."""
        before = cache(self.ways_to_write)

        @cache
        def cost(graphone: Placed, chunk: str) -> float:
            return -math.log(before(graphone).get(chunk, 0) + 1e-3 ** max(len(chunk), 1))

        cuts = [(word, graphones.aligned(word, wrong, cost)) for word, wrong in errors]
        for word, chunks in cuts:
            for (phone, letters, place), chunk in zip(word, chunks, strict=False):
                if chunk == letters:
                    continue
                if len(chunk) < 2 or chunk in before(Placed(phone, letters, place)):
                    self._in_errors[phone, letters][chunk] += 1
                    self._in_errors[phone][chunk] += 1
                elif chunk[:-1] == letters:
                    self.strays[chunk[-1]] += 1

    def ways_to_write(self, graphone: Placed) -> Shares:
        phone, letters, place = graphone
        misheard = [(1.0, self._by_ear(other, place)) for other in self._alike[phone]]
        for_sound = shares(self._in_errors[phone])
        in_errors = mixed([(1, self._in_errors[phone, letters]), (PRIOR_ERRORS, for_sound)])
        parts = {
            "remembered": {letters: 1.0},
            "by ear": self._by_ear(phone, place),
            "misheard": mixed(misheard),
            "in an accent": evenly(ACCENT.get(phone, "").split()),
            "half remembered": evenly(half_remembered(letters, is_vowel(phone))),
            "left out": {"": FAINT.get(phone, 1) * (0.3 if place == "first" else 1)},
            "as others have": in_errors,
            "at random": evenly(string.ascii_lowercase),
        }
        return mixed((WAYS[way], part) for way, part in parts.items())

    def _spellings_of(self, phone: str, place: str) -> Shares:
        here = shares(self._in_words[phone, place])
        anywhere = shares(self._in_words[phone])
        # A child learns a consonant as the first of a word, and writes it so anywhere: woz, larj.
        taught = anywhere if is_vowel(phone) else shares(self._in_words[phone, "first"])
        ways = mixed([(0.7, here), (0.15, anywhere), (0.15, taught)])
        return shares({chunk: share for chunk, share in ways.items() if share > 3e-4}, FLATTENING)


def half_remembered(letters: str, of_vowel: bool) -> set[str]:
    """With one lost, doubled or mirrored, out of order, with an e; or any vowel for a vowel."""
    found = {letters[:at] + letters[at + 1 :] for at in range(len(letters))}
    found |= {letters[::-1], letters + "e", letters.translate(MIRRORED)}
    found |= set("aeiou") if of_vowel else {letters[:1] + letters}
    return found - {letters, ""}


def cost_arrays(writer: Writer, inventory: Sequence[Placed]) -> dict[str, Array]:
    """The first chunk and the first graphone stand for none."""
    costs: defaultdict[str, Array] = defaultdict(lambda: np.full(len(inventory) + 1, NEVER))
    for number, graphone in enumerate(inventory, 1):
        ways = writer.ways_to_write(graphone)
        for chunk, share in ways.items():
            cost = math.log(ways[graphone.letters] / share)
            if chunk == graphone.letters:
                costs[chunk][number] = 0
            elif cost < MOST_COST:
                costs[chunk][number] = round(COST_STEPS * max(cost, LEAST_CHANGE))
    chunks = ["?", *sorted(costs)]
    strays = shares(writer.strays, FLATTENING)
    stray_costs = [-math.log(STRAY * strays.get(chunk, 1e-9)) for chunk in chunks]
    return {
        "chunks": pack_strings(chunks),
        "costs": np.array([costs[chunk] for chunk in chunks], np.uint8),
        "stray_costs": np.array(stray_costs, np.float32),
    }


def word_arrays(words: Sequence[Sequence[Placed]], inventory: Sequence[Placed]) -> dict[str, Array]:
    """In the order of their graphones, which are stored place by place, since that packs best."""
    number_of = {graphone: number for number, graphone in enumerate(inventory, 1)}
    rows = sorted({tuple(number_of[graphone] for graphone in word) for word in words})
    table = np.zeros((max(map(len, rows)), len(rows)), np.uint16)
    for column, row in enumerate(rows):
        table[: len(row), column] = row
    keys = ["".join(inventory[number - 1].letters for number in row) for row in rows]
    return {"words": pack_strings(keys), "graphones": table}


def said_words(keys: Sequence[str]) -> list[list[Placed]]:
    """Each way to say each of the words."""
    known = graphones.from_cmudict(keys)
    guesser = graphones.Guesser(known)
    missing = sorted(set(keys) - set(map(spelling_of, known)))
    return [placed(word) for word in [*known, *map(guesser.guess, missing)] if word]


def spelling_of(word: Iterable[Graphone | Placed]) -> str:
    return "".join(graphone.letters for graphone in word)


def build(
    words: list[list[Placed]], frequency: Mapping[str, float], errors: Iterable[tuple[str, str]]
) -> dict[str, Array]:
    writer = Writer((word, frequency[spelling_of(word)]) for word in words)
    by_key = {spelling_of(word): word for word in reversed(words)}
    writer.learn((by_key[right], wrong) for wrong, right in errors if right in by_key)
    inventory = sorted({graphone for word in words for graphone in word})
    return cost_arrays(writer, inventory) | word_arrays(words, inventory)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    shared = parser.parse_args().shared
    frequency = scowl.everyday_words(Model.load(paths.DEFAULT_MODEL).vocabulary)
    lines = real_errors.web_text(shared) + real_errors.typo_commits(shared)
    errors = sorted({*real_errors.listed(shared), *real_errors.pairs_in(lines)})
    arrays = build(said_words(list(frequency)), frequency, errors)
    container.write(search.FILE, {"kind": "sounds"}, arrays, compress=True)


if __name__ == "__main__":
    main()
