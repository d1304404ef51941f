"""The counts of all the files that are checked together, as one table by word number."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from zlib import crc32

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from predictor.ngrams.arrays import Array, run_starts
from predictor.spelling.terms.counts import CONSULTED, LETTERS_ONLY, SHORTEST_USUAL

_RECORD = np.dtype(
    [("word", "<u4"), ("uses", "<u4"), ("marks", "<u2"), ("before", "<u2", 2), ("after", "<u2", 2)]
)
# A word of so many letters may be a slip for one that the project uses so many times as often.
_SHORTEST_SLIP, _USUAL_RATIO = SHORTEST_USUAL + 1, 3
_LOWER_LETTERS_ONLY = LETTERS_ONLY.lower()
_MOST_AT_ONCE = 1000  # Words that are compared with all the others, which bounds the memory.


def records_of(counts: bytes) -> Array:
    return np.frombuffer(counts, _RECORD)


class Census:
    """Each array has a row for each different word. `texts` are those that have the prose."""

    def __init__(self, counts: Iterable[bytes], texts: Iterable[str]) -> None:
        # A last record, of nothing, is the row of every word that was not counted.
        nothing = np.zeros(1, _RECORD)
        nothing["word"] = np.iinfo(np.uint32).max
        records = records_of(b"".join([*counts, nothing.tobytes()]))
        records = records[np.argsort(records["word"])]
        firsts = np.flatnonzero(run_starts(records["word"]))
        self.words: Array = records["word"][firsts]
        self.uses: Array = np.add.reduceat(records["uses"], firsts)
        self.marks: Array = np.bitwise_or.reduceat(records["marks"], firsts)
        self.is_uncommon: Array = (self.uses > 0) & (
            self.marks & CONSULTED > 0
        )  # And in the prose.
        # In different surroundings, since a slip is copied along with its sentence.
        self.recurs: Array = _varies(records["before"], firsts) & _varies(records["after"], firsts)
        self.slips = sorted(self._slips(_spellings(texts)))

    def rows(self, words: Array) -> Array:
        rows = self.words.searchsorted(words)
        return np.where(self.words[rows] == words, rows, len(self.words) - 1)

    def _slips(self, spellings: list[bytes]) -> Iterator[tuple[str, int, str]]:
        """Each uncommon word, with the uses and spelling of any far commoner one a slip away.

        A difference in the last letters is an ending, or another word of the same family.
        """
        rows = self.rows(np.fromiter(map(crc32, spellings), np.uint32, len(spellings)))
        uses = self.uses[rows]
        usual_by_ends = _by_ends(spellings, uses >= _USUAL_RATIO)
        for ends, uncommon in _by_ends(spellings, self.is_uncommon[rows]).items():
            for one, other in _one_slip_apart(spellings, uncommon, usual_by_ends[ends]):
                slip, usual = spellings[one].decode(), spellings[other].decode()
                is_ending = slip == usual[:-1] or usual == slip[:-1]
                is_far_commoner = uses[other] >= _USUAL_RATIO * uses[one]
                if len(slip) >= _SHORTEST_SLIP and is_far_commoner and not is_ending:
                    yield slip, int(uses[other]), usual


def _varies(extremes: Array, firsts: Array) -> Array:
    least = np.minimum.reduceat(extremes[:, 0], firsts)
    greatest = np.maximum.reduceat(extremes[:, 1], firsts)
    varies: Array = least < greatest
    return varies


def _spellings(texts: Iterable[str]) -> list[bytes]:
    """The long words of plain letters. This is far quicker than finding the prose again."""
    found: set[bytes] = set()
    for text in texts:
        found.update(text.encode("ascii", "replace").translate(_LOWER_LETTERS_ONLY).split())
    return [word for word in found if len(word) >= SHORTEST_USUAL]


def _by_ends(spellings: list[bytes], chosen: Array) -> defaultdict[tuple[int, int], list[int]]:
    """The places of the chosen words, by their first and last letters."""
    found = defaultdict(list)
    for place in np.flatnonzero(chosen).tolist():
        found[spellings[place][0], spellings[place][-1]].append(place)
    return found


def _one_slip_apart(
    spellings: list[bytes], some: list[int], others: list[int]
) -> Iterator[tuple[int, int]]:
    choices = [spellings[place] for place in others]
    for first in range(0, len(some) if others else 0, _MOST_AT_ONCE):
        part = some[first : first + _MOST_AT_ONCE]
        words = [spellings[place] for place in part]
        distances = process.cdist(words, choices, scorer=OSA.distance, score_cutoff=1)
        for row, column in np.argwhere(distances == 1).tolist():
            yield part[row], others[column]
