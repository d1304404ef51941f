"""A stretch of prose as arrays, and which of its words are ours to judge."""

import re
from collections.abc import Container
from enum import IntEnum

import numpy as np

from predictor.ngrams.arrays import Array, shifted
from predictor.ngrams.vocabulary import BOS, EOS, UNK
from predictor.spelling.candidates import Candidates
from predictor.spelling.knowledge import COMMON
from predictor.text.tokens import Kind, tokenize

# A run without spaces that holds any of these is a path, an address, an option or code; or, with a
# Latin-1 symbol, text read in the wrong encoding.
_CODE = re.compile(
    r"""[\\/@=<>{}|~^$%#&+`\ufffc\ud800-\udfff] | \w[._:]+\w | \w\( | \w\[ | \d[^\W\d] | [^\W\d]\d
    | ^[("'\[]*(?:--?|\.)\w | ^[("'\[]*_\w*[^\W_]\W*$ | \w\*+\w | \w[¢-ª¬®-º¼-¾]""",
    re.VERBOSE,
)
_NOT_PLAIN = re.compile(r"(?<!\S)(?![^\W\d_]+[.,]?(?!\S))\S+")
_TITLES = {"mr", "mrs", "ms", "miss", "mx", "dr", "prof", "professor", "sir", "lord", "lady"}
_LONGEST_WORD = 30
_RARE = 3e-6


class Case(IntEnum):
    LOWER = 0
    OPENING = 1  # A capital at the start of a sentence, which tells nothing.
    CAPITAL = 2
    UPPER = 3
    MIXED = 4


class Passage:
    """Arrays have an entry per token, counting <s> and </s>."""

    def __init__(
        self, text: str, candidates: Candidates, frequency: Array, own_words: Container[str]
    ) -> None:
        self.text = text
        self.curly = text.count("’") + text.count("“") > text.count("'") + text.count('"') // 2
        rows, self.keys, opening = [0, 0, BOS, -1, 0], [""], True
        index: dict[str, int] = {}
        boundary, word = Kind.BOUNDARY, Kind.WORD  # Enum members are slow to look up.
        for start, end, key, kind in tokenize(text, wrapped=True):
            self.keys.append(key)
            if kind is boundary:
                rows += *(start, end, EOS, -1, 0), *(start, end, BOS, -1, 0)
                self.keys.append("")
                opening = True
            elif kind is word and len(key) <= _LONGEST_WORD:
                written = text[start:end]
                case = 0 if written.islower() else _case(written, opening)
                rows += start, end, 0, index.setdefault(key, len(index)), case
                opening = False
            else:
                rows += start, end, candidates.number(key), -1, 0
                opening = key in "“‘" or (opening and kind is Kind.MARK)
        columns = np.array(rows, np.int64).reshape(-1, 5).T.copy()
        # `entry` is the token's place in `words`, or -1 if it is no word.
        self.starts, self.ends, self.numbers, self.entry, self.case = columns
        self.words = candidates.of(index)
        self.is_word = self.entry >= 0
        self.numbers += self._spread([each.number for each in self.words])
        self.known = self._spread([each.known for each in self.words]) | ~self.is_word
        self.numbers[~self.known & (self.case == Case.LOWER)] = UNK  # Not the name that it spells.
        self.size = self._spread([each.size for each in self.words])
        self._count_uses()
        self.strangeness = self._strangeness(frequency)
        own = self._spread(
            [key in own_words or key.removesuffix("'s") in own_words for key in index]
        )
        self.checked = self.is_word & (own == 0) & ~self._code() & ~self._set_apart()

    def _spread(self, by_word: list[int] | list[bool]) -> Array:
        spread: Array = np.array([*by_word, False])[self.entry]
        return spread

    def _count_uses(self) -> None:
        """A word's other uses vouch for it, but not mere copies, as in a quoted message."""
        same = np.where(self.is_word, self.entry + self.numbers.max() + 1, self.numbers)
        left, right = (
            np.unique(same << 32 | np.roll(same, by), return_inverse=True)[1] for by in (1, -1)
        )
        _, firsts, copy_of = np.unique(left << 32 | right, return_index=True, return_inverse=True)
        self.first_copy = firsts[copy_of]
        sides = (np.unique(side, return_index=True)[1] for side in (left, right))
        self.uses = np.minimum(*(np.bincount(same[distinct])[same] for distinct in sides))
        self.pair_uses = np.bincount(left[firsts])[left] + np.bincount(right[firsts])[right]

    def _code(self) -> Array:
        edges = [
            edge for m in _NOT_PLAIN.finditer(self.text) if _is_code(m[0]) for edge in m.span()
        ]
        inside: Array = np.searchsorted(edges, self.starts, "right") % 2 == 1
        return inside

    def _strangeness(self, frequency: Array) -> Array:
        """The share of the sentence's other uncapitalised words that are not everyday ones."""
        sentence = np.cumsum(self.numbers == BOS)
        plain = self.is_word & (self.case <= Case.OPENING)
        strange = (
            plain & (frequency[self.numbers] * (self.numbers > 0) < _RARE) & (self.size > COMMON)
        )
        others = np.bincount(sentence, strange)[sentence] - strange
        share: Array = others / (np.bincount(sentence, plain)[sentence] + 1)
        return share

    def _set_apart(self) -> Array:
        """Foreign sentences, camelCase, sure names, and acronyms (capitals that stand alone)."""
        upper = self.case == Case.UPPER
        lone = upper & ~shifted(upper, fill=0) & ~np.roll(upper, -1)
        titles = np.fromiter(map(_TITLES.__contains__, self.keys), bool, len(self.keys))
        titled = shifted(titles, fill=0) | (shifted(titles, 2, 0) & ~shifted(self.is_word, fill=0))
        # Short names come in so many spellings that each is one edit from something commoner.
        short = ~self.known & (self.ends - self.starts < 5)
        named = (titled | short) & (self.case == Case.CAPITAL)
        apart: Array = (self.strangeness > 0.3) | (self.case == Case.MIXED) | lone | named
        return apart

    def touches(self, places: Array, offset: int) -> Array:
        """Whether no space separates each token from the one before (-1) or after (1) it."""
        other = np.clip(places + offset, 0, len(self.starts) - 1)
        first, second = (places, other) if offset > 0 else (other, places)
        touching: Array = (self.ends[first] == self.starts[second]) & (
            self.ends[other] > self.starts[other]
        )
        return touching


def _is_code(chunk: str) -> bool:
    return len(chunk) > 200 or _CODE.search(chunk) is not None


def _case(written: str, opening: bool) -> Case:
    if written.isupper() and len(written) > 1:
        return Case.UPPER
    if written[1:] != written[1:].lower():
        return Case.MIXED
    if not written[0].isupper():
        return Case.LOWER
    return (
        Case.OPENING
        if opening or written.startswith(("I'", "I’")) or written == "I"
        else Case.CAPITAL
    )
