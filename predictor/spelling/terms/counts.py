"""Counting the words and identifiers of one file. A word is kept only as its number, a hash."""

import re
import struct
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from string import ascii_letters
from typing import NamedTuple

from predictor.prose.reading import Prose
from predictor.registry import installed
from predictor.spelling.lexicon.hashed_lookup import hashed
from predictor.spelling.lexicon.orthography import english
from predictor.text.tokens import OBJECT, PARAGRAPH, fold

# What a word is marked as.
IDENTIFIER = 1  # It is uncommon, and stands outside the prose.
REFERENCE = 2  # It is in a function's or an anchor's name.
CONSULTED = 4  # It is an uncommon word of the prose, or the stem of one.
LISTED = 8  # A technical word list has it.
IN_CODE = 16  # On a record of no word: the file is source code.

# A word's number, uses and marks; then the least and the greatest of the short numbers of the
# words before it, and of those after it. They differ once it has had two different neighbours.
RECORD = struct.Struct("<IIH4H")
_SHORT_NUMBERS = 0xFFFF
_NO_NEIGHBOURS = (_SHORT_NUMBERS, 0, _SHORT_NUMBERS, 0)
SHORTEST_USUAL = 6  # Letters. A common word is counted only as what a slip may have been meant for.

_LETTER = r"[^\W\d_²³¹¼-¾⁰-₉⅐-↉①-⓿]"
_WORD = re.compile(rf"{_LETTER}+(?:'{_LETTER}+)*")
_ASCII_WORD = re.compile(r"[a-z]+(?:'[a-z]+)*")  # Far quicker.
_ENDINGS = ("'s", "s", "es", "ed", "d", "ing")
# A name counts whole, and by the parts of its camelCase.
LETTERS_ONLY = bytes(code if chr(code) in ascii_letters else ord(" ") for code in range(256))
_NAME_PART = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
# What a change of spelling would cut off from its uses: a link's anchor, or a function. The text is
# searched backwards for those, since a bracket is far quicker to find than the start of a word.
_ANCHOR = re.compile(r"#[A-Za-z][\w-]*")
_REVERSED_CALL = re.compile(r"\([A-Za-z]++\b")
_EDGE = ""  # What stands before a passage's first word, and after its last.


class _Tallies(NamedTuple):
    uses: Counter[str]
    marks: defaultdict[str, int]
    before: defaultdict[str, set[str]]
    after: defaultdict[str, set[str]]


def count_prose(prose: Prose) -> bytes:
    """A `RECORD` for each word that matters, of a file's prose and of the rest of it."""
    passages = (passage.text for passage in prose.passages)
    return count(passages, other_than_prose(prose), is_code=is_source_code(prose))


def count(passages: Iterable[str], other_text: str = "", *, is_code: bool = False) -> bytes:
    tallies = _Tallies(Counter(), defaultdict(int), defaultdict(set), defaultdict(set))
    _add_identifiers(tallies, other_text)
    for passage in passages:
        _add_words(tallies, passage)
    for key in tallies.before:
        for word, marks in _consulted_for(key):
            tallies.marks[word] |= marks
    if is_code:
        tallies.marks[_EDGE] |= IN_CODE
    records = [_record(tallies, key) for key in tallies.marks]
    for key, uses in tallies.uses.items():
        if len(key) >= SHORTEST_USUAL and key not in tallies.marks:
            records.append(RECORD.pack(hashed(key), uses, 0, *_NO_NEIGHBOURS))
    return b"".join(sorted(records))


@lru_cache(maxsize=50_000)
def _consulted_for(key: str) -> list[tuple[str, int]]:
    """An uncommon word and its stems, each with its marks."""
    is_listed = english().is_in_technical_list(key)
    found = [(stem, CONSULTED) for stem in stems(key) if english().is_uncommon(stem)]
    return [(key, CONSULTED | (LISTED if is_listed else 0)), *found]


def is_source_code(prose: Prose) -> bool:
    format = installed().formats.get(prose.format)
    return format is not None and format.comments_are_prose


def keys_in(passage: str) -> list[str]:
    """Its words, as they are counted."""
    folded = fold(passage.replace(PARAGRAPH, " ").replace(OBJECT, " "))
    return (_ASCII_WORD if folded.isascii() else _WORD).findall(folded)


def stems(key: str) -> list[str]:
    """The words that it may be a form of."""
    found = (key.removesuffix(ending) for ending in _ENDINGS if key.endswith(ending))
    return [stem for stem in found if len(stem) > 2]


def name_parts(text: str) -> set[str]:
    letters = text.encode("ascii", "replace").translate(LETTERS_ONLY).decode()
    names = set(letters.split())
    mixed = " ".join(name for name in names if not name.islower())
    return {name.lower() for name in names.union(_NAME_PART.findall(mixed))}


def other_than_prose(prose: Prose) -> str:
    return " ".join(_gaps(prose))


def _gaps(prose: Prose) -> Iterator[str]:
    done = 0
    for start, end, reading in prose.spans:
        if reading is None or _WORD.search(reading):
            yield prose.source[done:start]
            done = end
    yield prose.source[done:]


def _add_identifiers(tallies: _Tallies, text: str) -> None:
    for name in filter(english().is_uncommon, name_parts(text)):
        tallies.marks[name] |= IDENTIFIER
    anchors = " ".join(_ANCHOR.findall(text))
    calls = " ".join(_REVERSED_CALL.findall(text[::-1]))[::-1]
    for name in name_parts(f"{anchors} {calls}"):
        tallies.marks[name] |= REFERENCE


def _add_words(tallies: _Tallies, passage: str) -> None:
    words = keys_in(passage)
    tallies.uses.update(words)
    uncommon = set(filter(english().is_uncommon, set(words)))
    keys = [_EDGE, *words, _EDGE]
    for place in [place for place, key in enumerate(keys) if key in uncommon]:
        tallies.before[keys[place]].add(keys[place - 1])
        tallies.after[keys[place]].add(keys[place + 1])


def _record(tallies: _Tallies, key: str) -> bytes:
    neighbours = _NO_NEIGHBOURS
    if key in tallies.before:
        neighbours = (*_extremes(tallies.before[key]), *_extremes(tallies.after[key]))
    return RECORD.pack(
        hashed(key), tallies.uses.get(key, 0), tallies.marks.get(key, 0), *neighbours
    )


def _extremes(words: set[str]) -> tuple[int, int]:
    numbers = [hashed(word) & _SHORT_NUMBERS for word in words]
    return min(numbers), max(numbers)
