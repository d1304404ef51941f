"""A project's own vocabulary: words that recur in its files, or are identifiers there.

All that one file's findings learn of the other files comes from here, and `basis` must cover it.
"""

import hashlib
from collections.abc import Iterable
from copy import copy
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.hashed_lookup import hashed
from predictor.spelling.lexicon.orthography import SHORT_WORD
from predictor.spelling.terms.census import Census, records_of
from predictor.spelling.terms.counts import (
    CONSULTED,
    IDENTIFIER,
    IN_CODE,
    LISTED,
    REFERENCE,
    stems,
)

_SEVERAL = 3  # Technical words.
# Beyond so many uses only doublings count, so that an edit seldom bears on other files.
_EXACT_USES = 12


class _Facts(NamedTuple):
    uses: int = 0
    marks: int = 0
    recurs: bool = False


class Terms:
    """Those of all the files that are checked together."""

    def __init__(self, dictionary: Dictionary, census: Census) -> None:
        self.in_project = False  # As against a letter or an essay, which has few terms of its own.
        self.has_code = bool(np.any(census.marks & IN_CODE))
        self._dictionary = dictionary
        self._census = census
        self._is_uncommon = dictionary.orthography.is_uncommon
        self._uses = _in_steps(census.uses)
        self._marks = census.marks & (IDENTIFIER | REFERENCE)
        # They come in order of their uses, so the commonest stays.
        slips = (each for each in census.slips if not self._is_misspelling(each[-1]))
        self._usual_spellings = {slip: usual for slip, _, usual in slips}
        self._is_about_code = _is_about_code(census)
        self._facts = lru_cache(maxsize=200_000)(self._look_up)
        self._has = lru_cache(maxsize=200_000)(self._is_form_of_term)

    @cached_property
    def for_project(self) -> "Terms":
        """The same, for a file that is `in_project`."""
        terms = copy(self)
        terms.in_project = True
        return terms

    def basis(self, counts: bytes) -> str:
        """A digest of all that can be asked here about the file that has these counts."""
        records = records_of(counts)
        consulted = records["word"][records["marks"] & CONSULTED > 0]
        facts = self._table[self._census.rows(consulted)].tobytes()
        facts += bytes([self.has_code, self._is_about_code])
        return hashlib.blake2b(facts, digest_size=8).hexdigest()

    @cached_property
    def _table(self) -> Array:
        usual = np.zeros((len(self._uses), 2), np.uint32)
        for slip, word in self._usual_spellings.items():
            usual[self._row(slip)] = hashed(word), self.is_technical(word)
        return np.column_stack([self._uses, self._marks, self._census.recurs, usual])

    def _row(self, key: str) -> int:
        return int(self._census.rows(np.array(hashed(key), np.uint32)))

    def _look_up(self, key: str) -> _Facts:
        if not self._is_uncommon(key):
            return _Facts()
        row = self._row(key)
        return _Facts(self._uses.item(row), self._marks.item(row), self._census.recurs.item(row))

    def __contains__(self, key: str) -> bool:
        """Whether the word is a term, or a form of one. A well-known misspelling never is."""
        return self._has(key)

    def uses(self, key: str) -> int:
        """Roughly, how often the prose has an uncommon word. It is 0 for a common one."""
        return self._facts(key).uses

    def usual_spelling(self, key: str) -> str | None:
        """The word that the project uses far more often, and that differs by one slip inside."""
        return self._usual_spellings.get(key)

    def _is_misspelling(self, key: str) -> bool:
        if not self._dictionary.orthography.is_misspelling(key):
            return False
        return not self._dictionary.word(key).known

    def _is_form_of_term(self, key: str) -> bool:
        if not self._is_uncommon(key):
            return False
        if self._is_term(key):
            return True
        return not self._is_misspelling(key) and any(map(self._is_term, stems(key)))

    def _is_term(self, key: str) -> bool:
        if self.is_identifier(key):
            return True
        if not self._facts(key).recurs or self._is_misspelling(key):
            return False
        return self._dictionary.word(key).known or not self.usual_spelling(key)

    def is_identifier(self, key: str) -> bool:
        """Whether an uncommon word names something in the code."""
        if not self._facts(key).marks & IDENTIFIER:
            return False
        # Any two letters are someone's slip, so that says nothing against a variable.
        return len(key) == 2 or not self._is_misspelling(key)

    def is_jargon(self, key: str) -> bool:
        """Whether a listed term is a technical one.

        A short one, or a guess at one, needs files about code: sed may be said, and grownd ground.
        """
        orthography = self._dictionary.orthography
        is_listed = any(map(orthography.is_in_technical_list, (key, key.removesuffix("s"))))
        if is_listed and len(key) > SHORT_WORD:
            return True
        return self._is_about_code and (is_listed or orthography.surplus(key) is None)

    def is_technical(self, key: str) -> bool:
        """Whether the word is an identifier here or in a technical list, and so no one's name."""
        is_listed = self._dictionary.orthography.is_in_technical_list(key)
        return is_listed or bool(self._facts(key).marks & IDENTIFIER)

    def is_referred_to(self, key: str) -> bool:
        """Whether a function or a link's anchor has this unknown word in its name."""
        return bool(self._facts(key).marks & REFERENCE) and not self._dictionary.word(key).known

    def among(self, keys: Iterable[str]) -> list[str]:
        """Those that are terms and that the dictionary lacks, sorted, for a project's word list."""
        found = []
        for key in sorted(keys):
            word = self._dictionary.word(key)
            is_foreign = self._dictionary.orthography.languages.has(key)
            unlisted = not (word.known or word.term or is_foreign)
            if unlisted and len(key) > 2 and key in self:
                found.append(key)
        return found


def _in_steps(uses: Array) -> Array:
    doublings = np.log2(np.maximum(uses / _EXACT_USES, 1)).astype(np.uint32)
    steps: Array = np.minimum(uses, _EXACT_USES << doublings)
    return steps


def _is_about_code(census: Census) -> bool:
    """Whether the files call functions, or their prose has several technical words."""
    is_technical = census.is_uncommon & (census.marks & (IDENTIFIER | LISTED) > 0)
    return bool(np.any(census.marks & REFERENCE) or is_technical.sum() >= _SEVERAL)
