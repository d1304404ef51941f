"""A project's own vocabulary: words that recur in its files, or are identifiers there."""

from collections import defaultdict
from functools import cached_property, lru_cache

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from predictor.ngrams.arrays import Array
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import MOST_SURPLUS
from predictor.spelling.terms.counts import TermCounts

_HASTY, _LEAST_SLIPS = 0.003, 10  # Known misspellings in a hasty text: a share, and a number.
_SHORTEST_HABIT = 6
# A word below this frequency is a term with so many uses, beyond so many times its usual share.
_RARE, _SUBJECT_USES, _SUBJECT_RATIO = 2e-5, 5, 8
_IDENTIFIER_USES = 3  # What it counts for that the word is an identifier too.
# A word of so many letters may be a slip for one that the project uses so many times as often.
_SHORTEST_SLIP, _USUAL_RATIO = 7, 3
_LEAST_EXPECTED = 1.0
_ENDINGS = ("'s", "s", "es", "ed", "d", "ing")


class Terms:
    """`counts` are those of all the files that are checked together, and must not change now."""

    def __init__(self, dictionary: Dictionary, counts: TermCounts) -> None:
        self._dictionary = dictionary
        self._counts = counts
        self._uses = counts.uses
        self._identifiers = counts.identifiers
        self._words = counts.uses.total()
        self._is_uncommon = dictionary.orthography.is_uncommon
        self._has = lru_cache(maxsize=200_000)(self._is_form_of_term)

    def __contains__(self, key: str) -> bool:
        """Whether the word is a term, or a form of one. A well-known misspelling never is."""
        return self._has(key)

    def _is_misspelling(self, key: str) -> bool:
        if not self._dictionary.orthography.is_misspelling(key):
            return False
        return not self._dictionary.word(key).known

    def _is_form_of_term(self, key: str) -> bool:
        if not self._is_uncommon(key):
            return self._is_subject(key)
        if self._is_term(key):
            return True
        if self._is_misspelling(key):
            return False
        stems = (key.removesuffix(ending) for ending in _ENDINGS if key.endswith(ending))
        return any(self._is_term(stem) for stem in stems if len(stem) > 2)

    def _is_subject(self, key: str) -> bool:
        """Whether the project uses a rare dictionary word as its own, as Rust does "crate"."""
        uses = self._uses[key]
        if key in self._identifiers:
            uses += _IDENTIFIER_USES
        if uses < _SUBJECT_USES:
            return False
        number = self._dictionary.word(key).number
        frequency = self._dictionary.vocabulary.frequency[number]
        if frequency > _RARE or self._dictionary.orthography.is_listed_as_wrong(key):
            return False
        return bool(uses >= _SUBJECT_USES + _SUBJECT_RATIO * frequency * self._words)

    def _is_term(self, key: str) -> bool:
        if not self._is_uncommon(key):
            return False
        if self._is_misspelling(key):
            # Any two letters are someone's slip, so that says nothing against a variable.
            return len(key) == 2 and key in self._identifiers
        if key in self._identifiers:
            return True
        return self._counts.recurs(key) and not self._may_be_a_habit(key)

    def _may_be_a_habit(self, key: str) -> bool:
        """Whether a word that recurs may still be a misspelling, for the corrector to weigh.

        It may in a text full of slips, or if the writer more often spells the same sounds rightly.
        """
        if self._is_hasty:
            return True
        if len(key) < _SHORTEST_HABIT or self._dictionary.word(key).known:
            return False
        if self.usual_spelling(key):
            return True
        alike = self._dictionary.orthography.sounding_like(key)
        return any(
            self._uses[word] >= self._uses[key] and OSA.distance(word, key) == 1 for word in alike
        )

    @cached_property
    def _is_hasty(self) -> bool:
        """Whether the prose is full of known misspellings."""
        misspellings = filter(self._is_misspelling, self._counts.neighbourhoods)
        slips = sum(self._uses[key] for key in misspellings)
        return slips >= _LEAST_SLIPS and slips > _HASTY * self._words

    @cached_property
    def _by_initial(self) -> defaultdict[str, list[str]]:
        """The words that are used often enough to be another's usual spelling."""
        by_initial = defaultdict(list)
        for word, uses in self._uses.items():
            if uses >= _USUAL_RATIO:
                by_initial[word[:1]].append(word)
        return by_initial

    def usual_spelling(self, key: str) -> str | None:
        """The word that the project uses far more often, and that differs by one slip inside."""
        if len(key) < _SHORTEST_SLIP:
            return None
        near = process.extract(key, self._by_initial[key[0]], scorer=OSA.distance, score_cutoff=1)
        least_uses = _USUAL_RATIO * max(self._uses[key], 1)
        for word, _, _ in near:
            # A difference in the last letters is an ending, or another word of the same family.
            same_end = word[-1] == key[-1] and word[:-1] != key and key[:-1] != word
            if same_end and self._uses[word] >= least_uses and not self._is_misspelling(word):
                return word
        return None

    def prominence(self, numbers: Array) -> Array:
        """For each word, its uses beyond the first, over those that its frequency predicts."""
        vocabulary = self._dictionary.vocabulary
        distinct, word_of = np.unique(numbers, return_inverse=True)
        keys = map(vocabulary.key_of, distinct.tolist())
        uses = np.array([self._uses[key] for key in keys])[word_of]
        expected = self._words * vocabulary.frequency[numbers] + _LEAST_EXPECTED
        prominence: Array = np.maximum(uses - 1, 0).astype(np.float32) / expected
        return prominence

    def is_technical(self, key: str) -> bool:
        """Whether the word is an identifier here or in a technical list, and so no one's name."""
        return key in self._identifiers or self._dictionary.orthography.surplus(key) == MOST_SURPLUS

    def is_referred_to(self, key: str) -> bool:
        """Whether a function or a link's anchor has this unknown word in its name."""
        return key in self._counts.references and not self._dictionary.word(key).known

    def words(self) -> list[str]:
        """The terms of the prose that the dictionary lacks, sorted, for a project's word list."""
        found = []
        for key in sorted(self._counts.neighbourhoods):
            word = self._dictionary.word(key)
            unlisted = not (word.known or word.term or word.foreign)
            if unlisted and len(key) > 2 and key in self:
                found.append(key)
        return found
