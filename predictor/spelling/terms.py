"""A project's own vocabulary: words that recur in its files, or are identifiers there."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from rapidfuzz import process
from rapidfuzz.distance import OSA

from predictor.prose.reading import Prose
from predictor.spelling.dictionary import Dictionary
from predictor.spelling.knowledge import COMMON, MOST_SURPLUS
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
# A word below this frequency is a term with so many uses, beyond so many times its usual share.
_RARE, _SUBJECT_USES, _SUBJECT_RATIO = 2e-5, 5, 8
_IDENTIFIER_USES = 3  # What it counts for that the word is an identifier too.
# A word of so many letters may be a slip for one that the project uses so many times as often.
_SHORTEST_SLIP, _USUAL_RATIO = 7, 3
_LEAST_EXPECTED = 1.0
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
        self._by_initial: dict[str, list[str]] | None = None  # The words in use, when asked for.

    def add(self, prose: Prose) -> None:
        """Count a file's words and identifiers."""
        self.add_unread(" ".join(_other_than_prose(prose)))
        for passage in prose.passages:
            self.add_prose(passage.text)

    def add_unread(self, text: str) -> None:
        """Count the identifiers of text that is not prose."""
        self._identifiers.update(_name_parts(text))
        self._references.update(_name_parts(" ".join(_REFERENCE.findall(text))))

    def add_prose(self, text: str) -> None:
        """Count the words of text that is prose alone."""
        keys = ["", *_WORD.findall(fold(text)), ""]
        uncommon = {key for key in set(keys) if key and self._is_uncommon(key)}
        misspelt = set(filter(self._is_misspelling, uncommon))
        self._uses.update(keys)
        self._by_initial = None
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
            return self._is_subject(key)
        if self._is_term(key):
            return True
        if self._is_misspelling(key):
            return False
        stems = (key.removesuffix(ending) for ending in _ENDINGS if key.endswith(ending))
        return any(self._is_term(stem) for stem in stems if len(stem) > 2)

    def _is_subject(self, key: str) -> bool:
        """Whether the project uses a rare dictionary word as its own, as Rust does "crate"."""
        frequency = self._dictionary.vocabulary.frequency[self._dictionary.word(key).number]
        if frequency > _RARE or self._dictionary.knowledge.is_listed_as_wrong(key):
            return False
        uses = self._uses[key] + _IDENTIFIER_USES * (key in self._identifiers)
        return bool(uses >= _SUBJECT_USES + _SUBJECT_RATIO * frequency * self._words)

    def _is_term(self, key: str) -> bool:
        if not self._is_uncommon(key):
            return False
        if self._is_misspelling(key):
            # Any two letters are someone's slip, so that says nothing against a variable.
            return len(key) == 2 and key in self._identifiers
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
        if self.usual_spelling(key):
            return True
        alike = self._dictionary.knowledge.sounding_like(key)
        return any(
            self._uses[word] >= self._uses[key] and OSA.distance(word, key) == 1 for word in alike
        )

    def usual_spelling(self, key: str) -> str | None:
        """The word that the project uses far more often, and that differs by one slip inside."""
        if len(key) < _SHORTEST_SLIP:
            return None
        if self._by_initial is None:
            self._by_initial = defaultdict(list)
            for word, uses in self._uses.items():
                if uses >= _USUAL_RATIO:
                    self._by_initial[word[:1]].append(word)
        near = process.extract(key, self._by_initial[key[0]], scorer=OSA.distance, score_cutoff=1)
        least_uses = _USUAL_RATIO * max(self._uses[key], 1)
        for word, _, _ in near:
            # A difference in the last letters is an ending, or another word of the same family.
            same_end = word[-1] == key[-1] and word[:-1] != key and key[:-1] != word
            if same_end and self._uses[word] >= least_uses and not self._is_misspelling(word):
                return word
        return None

    def prominence(self, number: int) -> float:
        """A word's uses in the project beyond the first, over those that its frequency predicts."""
        vocabulary = self._dictionary.vocabulary
        uses = self._uses[vocabulary.keys[number]] - 1
        expected = self._words * vocabulary.frequency[number] + _LEAST_EXPECTED
        return float(max(uses, 0) / expected)

    def is_technical(self, key: str) -> bool:
        """Whether the word is an identifier here or in a technical list, and so no one's name."""
        return key in self._identifiers or self._dictionary.knowledge.surplus(key) == MOST_SURPLUS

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
