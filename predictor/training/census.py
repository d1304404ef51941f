"""Counting each form of each word, and choosing a vocabulary from that."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from itertools import count
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array, shifted
from predictor.ngrams.encoding import Encoded
from predictor.ngrams.vocabulary import BOS, SPECIAL, Vocabulary
from predictor.text.tokens import fold, is_word

_OPENING = {"“", "‘", ":", "("}


class Tally(NamedTuple):
    forms: list[str]
    seen: Array
    inside: Array  # Away from the start of a sentence or a quotation, where case tells something.

    @classmethod
    def of(cls, text: Encoded) -> "Tally":
        opens = np.fromiter(map(_OPENING.__contains__, text.forms), bool, len(text.forms))
        opens[BOS] = True
        opening = text.numbers[opens.take(shifted(text.numbers, fill=BOS))]
        seen = np.bincount(text.numbers, minlength=len(opens))
        return cls(text.forms, seen, seen - np.bincount(opening, minlength=len(opens)))


class Census:
    def __init__(self) -> None:
        self._index: dict[str, int] = defaultdict(count().__next__)
        self._counts = np.zeros((2, 1024), np.int64)

    def add(self, tally: Tally) -> Array:
        """Returns the place in `forms` of each of the tally's."""
        places = np.fromiter(map(self._index.__getitem__, tally.forms), np.int32, len(tally.forms))
        if len(self._index) > self._counts.shape[1]:
            self._counts = np.pad(self._counts, ((0, 0), (0, len(self._index))))
        self._counts[0, places] += tally.seen
        self._counts[1, places] += tally.inside
        return places

    @property
    def forms(self) -> list[str]:
        return list(self._index)

    @property
    def seen(self) -> dict[str, int]:
        return dict(zip(self._index, self._counts[0].tolist(), strict=False))

    def frequency(self, verbatim: bool) -> dict[str, int]:
        return self.seen if verbatim else _folded(self.seen)

    def vocabulary(
        self,
        *,
        verbatim: bool,
        closed: bool = False,
        words: Collection[str] | None = None,
        min_count: int = 1,
        max_size: int | None = None,
    ) -> Vocabulary:
        """With a list of `words`, those and the punctuation; otherwise the most frequent."""
        frequency = self.frequency(verbatim)
        listed = {word if verbatim else fold(word): word for word in sorted(words or ())}
        chosen = {
            word: seen
            for word, seen in frequency.items()
            if seen >= min_count and (words is None or not (verbatim or is_word(word)))
        }
        chosen |= {word: frequency.get(word, 0) for word in listed}
        for special in SPECIAL:
            chosen.pop(special, None)
        if max_size is not None:
            chosen = dict(sorted(chosen.items(), key=lambda item: (-item[1], item[0]))[:max_size])
        vocabulary = Vocabulary.of_forms(chosen, verbatim=verbatim, closed=closed)
        if not verbatim:
            self._set_case(vocabulary, listed.values())
        return vocabulary

    def _set_case(self, vocabulary: Vocabulary, listed: Collection[str]) -> None:
        """Give each word its most frequent form, and its rate of capitals."""
        best, capitals, total = ([0] * len(vocabulary) for _ in range(3))
        votes = Counter(dict(zip(self._index, self._counts[1].tolist(), strict=False)))
        votes.update(listed)
        for form, seen in votes.items():
            if not seen or (number := vocabulary.by_key.get(fold(form), 0)) < len(SPECIAL):
                continue
            total[number] += seen
            capitals[number] += seen * form[:1].isupper()
            if (seen, form) > (best[number], vocabulary.forms[number]):
                best[number], vocabulary.forms[number] = seen, form.replace("’", "'")
        vocabulary.capital_rate = (capitals / np.maximum(total, 1)).astype(np.float32)


def _folded(seen: Mapping[str, int]) -> dict[str, int]:
    result: dict[str, int] = defaultdict(int)
    for form, times in seen.items():
        result[fold(form)] += times
    return result
