"""A project's own vocabulary: words that recur in its files, or are identifiers there."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from rapidfuzz.distance import OSA

from predictor.prose.reading import Prose
from predictor.spelling.dictionary import Dictionary
from predictor.spelling.knowledge import COMMON
from predictor.text.tokens import fold

_WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
# Whole, or as a part of camelCase.
_NAME = re.compile(r"[A-Za-z]+")
_NAME_PART = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
# What a change of spelling would cut off from its uses: a function, or a link's anchor.
_REFERENCE = re.compile(r"\b[A-Za-z]+\(|#[A-Za-z][\w-]*")
_RECURRING = 2  # In different surroundings, since a slip is copied along with its sentence.
_HASTY, _LEAST_SLIPS = 0.003, 10  # Known misspellings in a hasty text: a share, and a number.
_SHORTEST_HABIT = 6
_ENDINGS = ("'s", "s", "es", "ed", "d", "ing")


class Terms:
    """Gathered from every file of a run, before any of them is checked."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._identifiers: set[str] = set()
        self._references: set[str] = set()
        self._uses: Counter[str] = Counter()
        self._words = self._slips = 0
        # For each uncommon word of the prose, a few of the words seen before it, and after it.
        self._before: defaultdict[str, set[str]] = defaultdict(set)
        self._after: defaultdict[str, set[str]] = defaultdict(set)

    def add(self, prose: Prose) -> None:
        """Count a file's words and identifiers."""
        self.add_unread(" ".join(_other_than_prose(prose)))
        for passage in prose.passages:
            self._add_words(["", *_WORD.findall(fold(passage.text)), ""])

    def add_unread(self, text: str) -> None:
        """Count the identifiers of text that is not prose."""
        self._identifiers.update(_name_parts(text))
        self._references.update(_name_parts(" ".join(_REFERENCE.findall(text))))

    def _add_words(self, keys: list[str]) -> None:
        uncommon = {key for key in set(keys) if key and self._is_uncommon(key)}
        misspelt = set(filter(self._is_misspelling, uncommon))
        self._uses.update(keys)
        self._words += len(keys)
        self._slips += sum(map(misspelt.__contains__, keys))
        for place, key in enumerate(keys):
            if key in uncommon and not self._recurs(key):
                self._before[key].add(keys[place - 1])
                self._after[key].add(keys[place + 1])

    def _is_uncommon(self, key: str) -> bool:
        return self._dictionary.word(key).level > COMMON

    def _is_misspelling(self, key: str) -> bool:
        known = self._dictionary.word(key).known
        return not known and self._dictionary.knowledge.is_misspelling(key)

    def _recurs(self, key: str) -> bool:
        before, after = self._before.get(key, ()), self._after.get(key, ())
        return min(len(before), len(after)) >= _RECURRING

    def __contains__(self, key: str) -> bool:
        """Whether the word is a term, or a form of one. A well-known misspelling never is."""
        if not self._is_uncommon(key):
            return False
        if self._is_term(key):
            return True
        if self._is_misspelling(key):
            return False
        stems = (key.removesuffix(ending) for ending in _ENDINGS if key.endswith(ending))
        return any(self._is_term(stem) for stem in stems if len(stem) > 2)

    def _is_term(self, key: str) -> bool:
        if not self._is_uncommon(key) or self._is_misspelling(key):
            return False
        if key in self._identifiers:
            return True
        return self._recurs(key) and not self._may_be_a_habit(key)

    def _may_be_a_habit(self, key: str) -> bool:
        """Whether a word that recurs may still be a misspelling, for the corrector to weigh.

        It may in a text full of slips, or if the writer more often spells the same sounds rightly.
        """
        if self._slips >= _LEAST_SLIPS and self._slips > _HASTY * self._words:
            return True
        if len(key) < _SHORTEST_HABIT or self._dictionary.word(key).known:
            return False
        alike = self._dictionary.knowledge.sounding_like(key)
        return any(
            self._uses[word] >= self._uses[key] and OSA.distance(word, key) == 1 for word in alike
        )

    def is_referred_to(self, key: str) -> bool:
        """Whether a function or a link's anchor has this unknown word in its name."""
        return key in self._references and not self._dictionary.word(key).known

    def words(self) -> list[str]:
        """The terms of the prose that the dictionary lacks, sorted, for a project's word list."""
        found = []
        for key in sorted(self._before):
            word = self._dictionary.word(key)
            unlisted = not (word.known or word.term or word.foreign)
            if unlisted and len(key) > 2 and key in self:
                found.append(key)
        return found


def _name_parts(text: str) -> set[str]:
    names = set(_NAME.findall(text))
    parts = _NAME_PART.findall(" ".join(names))
    return {name.lower() for name in names.union(parts)}


def _other_than_prose(prose: Prose) -> Iterator[str]:
    done = 0
    for start, end, reading in prose.spans:
        if reading is None or _WORD.search(reading):
            yield prose.source[done:start]
            done = end
    yield prose.source[done:]
