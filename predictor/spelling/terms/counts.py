"""Counting the words and identifiers of a project's files, from which its terms are told."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from string import ascii_letters

from predictor.prose.reading import Prose
from predictor.spelling.lexicon.orthography import Orthography
from predictor.text.tokens import fold

_WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
# A name counts whole, and by the parts of its camelCase.
_LETTERS_ONLY = bytes(code if chr(code) in ascii_letters else ord(" ") for code in range(256))
_NAME_PART = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
# What a change of spelling would cut off from its uses: a link's anchor, or a function. The text is
# searched backwards for those, since a bracket is far quicker to find than the start of a word.
_ANCHOR = re.compile(r"#[A-Za-z][\w-]*")
_REVERSED_CALL = re.compile(r"\([A-Za-z]++\b")
_RECURRING = 2  # In different surroundings, since a slip is copied along with its sentence.
_EDGE = ""  # What stands before a passage's first word, and after its last.


@dataclass
class Neighbourhood:
    """The different words that have been seen before a word, and after it."""

    before: set[str] = field(default_factory=set)
    after: set[str] = field(default_factory=set)

    @property
    def is_varied(self) -> bool:
        return len(self.before) >= _RECURRING and len(self.after) >= _RECURRING


@dataclass
class TermCounts:
    """Files can be counted apart, in any process, and then joined by `update`."""

    uses: Counter[str] = field(default_factory=Counter)  # Of each word of the prose.
    # For each uncommon word of the prose. Once it is varied, no more are noted.
    neighbourhoods: dict[str, Neighbourhood] = field(default_factory=dict)
    identifiers: set[str] = field(default_factory=set)
    references: set[str] = field(default_factory=set)  # Those in a function's or an anchor's name.

    @classmethod
    def of(cls, prose: Prose, orthography: Orthography) -> "TermCounts":
        """The words of a file's prose, and the identifiers of the rest of it."""
        counts = cls()
        counts.add_identifiers(" ".join(_other_than_prose(prose)))
        for passage in prose.passages:
            counts.add_words(passage.text, orthography)
        return counts

    def add_identifiers(self, text: str) -> None:
        """Count text that is not prose."""
        self.identifiers.update(_name_parts(text))
        anchors = " ".join(_ANCHOR.findall(text))
        calls = " ".join(_REVERSED_CALL.findall(text[::-1]))[::-1]
        self.references.update(_name_parts(f"{anchors} {calls}"))

    def add_words(self, text: str, orthography: Orthography) -> None:
        """Count text that is prose alone."""
        keys = [_EDGE, *_WORD.findall(fold(text)), _EDGE]
        self.uses.update(keys)
        uncommon = set(filter(orthography.is_uncommon, set(keys) - {_EDGE}))
        places = [place for place, key in enumerate(keys) if key in uncommon]
        for place in places:
            seen = self._neighbourhood(keys[place])
            if not seen.is_varied:
                seen.before.add(keys[place - 1])
                seen.after.add(keys[place + 1])

    def update(self, other: "TermCounts") -> None:
        self.uses.update(other.uses)
        self.identifiers |= other.identifiers
        self.references |= other.references
        for key, more in other.neighbourhoods.items():
            seen = self._neighbourhood(key)
            if not seen.is_varied:
                seen.before |= more.before
                seen.after |= more.after

    def recurs(self, key: str) -> bool:
        """Whether an uncommon word is used in different surroundings."""
        return key in self.neighbourhoods and self.neighbourhoods[key].is_varied

    def _neighbourhood(self, key: str) -> Neighbourhood:
        if key not in self.neighbourhoods:
            self.neighbourhoods[key] = Neighbourhood()
        return self.neighbourhoods[key]


def _name_parts(text: str) -> set[str]:
    letters = text.encode("ascii", "replace").translate(_LETTERS_ONLY).decode()
    names = set(letters.split())
    mixed = " ".join(name for name in names if not name.islower())
    return {name.lower() for name in names.union(_NAME_PART.findall(mixed))}


def _other_than_prose(prose: Prose) -> Iterator[str]:
    done = 0
    for start, end, reading in prose.spans:
        if reading is None or _WORD.search(reading):
            yield prose.source[done:start]
            done = end
    yield prose.source[done:]
