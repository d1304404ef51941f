"""Rewriting clean text as a poor speller would: densely wrong, and by ear."""

import random
import re
from functools import cache

import numpy as np

from predictor.ngrams.vocabulary import Vocabulary
from predictor.sounds.search import SoundSearch
from predictor.spelling.lexicon.orthography import english
from predictor.text.tokens import Kind, tokenize
from scripts.injection import Injector, with_changes
from scripts.real_errors import Marked

_RATES = (0.06, 0.1, 0.15, 0.2, 0.3, 0.4)  # For a long word.
_HABIT = 0.5  # The chance that a word is misspelt as it was before.
_SHARPNESS = 1.35  # Above 1, the ways that sound right gain on the random ones.
_NEAR, _FAMILIAR = 3.0, 1e-6  # For one word to be written for another: a cost, and a frequency.
_TRIES = 8


class PoorSpeller:
    """Each document has a writer of its own, who is more or less wild, and careless of marks."""

    def __init__(
        self, vocabulary: Vocabulary, sounds: SoundSearch, injector: Injector, seed: int
    ) -> None:
        self._vocabulary = vocabulary
        self._orthography = english()
        self._sounds = sounds
        self._ways_to_write = cache(sounds.spellings.ways_to_write)
        self._injector = injector
        self._random = random.Random(seed)
        self._wildness = 1.0
        self._kinds = {
            self.by_ear: 60,
            self._by_ear_with_a_slip: 5,
            self._without_ending: 3,
            injector.listed_error: 12,
            injector.typo: 8,
            injector.natural_error: 20,
            injector.other_word: 3,
            injector.apostrophe: 40,
            injector.split: 5,
            injector.join: 0.7,
        }

    def document(self, lines: list[Marked]) -> list[Marked]:
        rng = self._random
        rate = rng.choice(_RATES)
        self._wildness = rng.uniform(0.3, 2.0)
        if rng.random() < 0.5:
            lines = [Marked(self._unpunctuated(line.text), [], []) for line in lines]
        if rng.random() < 0.15:
            lines = [Marked(line.text.lower(), [], []) for line in lines]
        if rng.random() < 0.2:
            lines = [self._injector.roughen(line) for line in lines]
        habits: dict[str, str] = {}
        return [self._spoilt(line, rate, habits) for line in lines]

    def by_ear(self, word: str) -> str | None:
        """A spelling drawn from the model of sounds."""
        rng = self._random
        _, ways = self._sounds.graphones_of(np.array([self._vocabulary.by_key.get(word, 0)]))
        if not len(ways):
            return None
        graphones = rng.choice(ways)
        options = [self._ways_to_write(graphone) for graphone in graphones[graphones > 0]]
        for _ in range(_TRIES):
            wrong = ""
            for chunks, costs in options:
                weights = np.where(costs > 0, self._wildness * np.exp(-_SHARPNESS * costs), 1)
                wrong += rng.choices(chunks, weights.tolist())[0]
            if wrong != word and len(wrong) > min(1, len(word) - 2) and wrong.strip("'") == wrong:
                return wrong
        return None

    def _same_sound(self, word: str) -> str | None:
        """Another word that sounds the same, or nearly; the more familiar it is, the likelier."""
        numbers, _ = self._sounds.words(word, _NEAR)
        frequency = self._vocabulary.frequency
        own = self._vocabulary.by_key.get(word, 0)
        is_near = (numbers != own) & (frequency[numbers] > _FAMILIAR)
        keys = [self._vocabulary.keys[number] for number in numbers[is_near].tolist()]
        keys += self._orthography.homophones(word)
        if not (own and frequency[own] and keys):
            return None
        other = self._random.choice(keys)
        familiarity = (frequency[self._vocabulary.by_key[other]] / frequency[own]) ** 0.35
        cost = self._sounds.costs(np.array([own]), [other])[0]
        chance = min(familiarity, 1) * min(3 * np.exp(-cost / 1.5), 1)
        return other if len(other) > 1 and self._random.random() < chance else None

    def _by_ear_with_a_slip(self, word: str) -> str | None:
        wrong = self.by_ear(word)
        return self._injector.slip(wrong) if wrong and len(word) > 4 else None

    def _without_ending(self, word: str) -> str | None:
        stem = re.sub(r"(?<=\w{3})(?:ed|s)$", "", word)
        return self.by_ear(stem) if stem != word else None

    def _unpunctuated(self, text: str) -> str:
        text = re.sub(r"[\"“”]|[,;:](?= )", "", text)
        return re.sub(r"[.!?] ([A-HJ-Z])", lambda match: " " + match[1].lower(), text)

    def _spoilt(self, clean: Marked, rate: float, habits: dict[str, str]) -> Marked:
        rng = self._random
        words = [t for t in tokenize(clean.text) if t.kind is Kind.WORD and t.key.isascii()]
        changes = {}
        for place, word in enumerate(words):
            if word.key in habits and len(word.key) > 3 and rng.random() < _HABIT:
                changes[place] = habits[word.key]
                continue
            difficulty = min(len(word.key) - 1, 8) ** 1.5 / 10
            is_name = place > 0 and clean.text[word.start].isupper()
            if rng.random() < rate * difficulty * (0.3 if is_name else 1):
                if wrong := self._misspelt(word.key):
                    changes[place] = habits[word.key] = wrong
            elif not is_name and rng.random() < rate and (wrong := self._same_sound(word.key)):
                changes[place] = wrong
        return with_changes(clean, words, changes)

    def _misspelt(self, word: str) -> str | None:
        for kind in self._random.choices(list(self._kinds), list(self._kinds.values()), k=_TRIES):
            if (wrong := kind(word)) and wrong != word:
                return wrong
        return None
