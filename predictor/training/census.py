"""Choosing a vocabulary from how often each form of each word was seen."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np

from predictor.ngrams.arrays import shifted
from predictor.ngrams.vocabulary import BOS, SPECIAL, Vocabulary
from predictor.text.tokens import fold, is_word
from predictor.training.encoding import Encoded

_OPENING = {"“", "‘", ":", "("}


@dataclass
class Census:
    seen: Counter[str] = field(default_factory=Counter)
    # Away from the start of a sentence or a quotation, where case tells something.
    inside: Counter[str] = field(default_factory=Counter)

    @classmethod
    def of(cls, text: Encoded, *, verbatim: bool = False) -> "Census":
        census, size = cls(), len(text.forms)
        seen = np.bincount(text.numbers, minlength=size)
        census.seen = Counter(dict(zip(text.forms, seen.tolist(), strict=True)))
        if not verbatim:
            opens = np.array([form in _OPENING for form in text.forms])
            opens[BOS] = True
            inside = np.bincount(text.numbers[~opens[shifted(text.numbers, fill=BOS)]], None, size)
            census.inside = Counter(dict(zip(text.forms, inside.tolist(), strict=True)))
        return census

    def add(self, other: "Census") -> None:
        self.seen.update(other.seen)
        self.inside.update(other.inside)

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
        spell = str if verbatim else fold
        frequency: Counter[str] = Counter()
        for form, seen in self.seen.items():
            if form not in SPECIAL:
                frequency[spell(form)] += seen
        listed = {spell(word): word for word in words or ()}
        chosen = [
            word
            for word, seen in frequency.items()
            if seen >= min_count and (words is None or not (verbatim or is_word(word)))
        ]
        chosen = list({*chosen, *listed})
        if max_size is not None:
            chosen = sorted(chosen, key=lambda word: (-frequency[word], word))[:max_size]
        vocabulary = Vocabulary.of_forms(
            {word: frequency[word] for word in chosen}, verbatim=verbatim, closed=closed
        )
        if not verbatim:
            self._set_case(vocabulary, listed)
        return vocabulary

    def _set_case(self, vocabulary: Vocabulary, listed: dict[str, str]) -> None:
        """Give each word its most frequent form, and its rate of capitals."""
        best, capitals, total = (np.zeros(len(vocabulary)) for _ in range(3))
        votes = Counter({form: seen for form, seen in self.inside.items() if seen})
        for form in listed.values():
            votes[form] += 1
        for form, seen in sorted(votes.items()):
            number = vocabulary.by_key.get(fold(form), 0)
            if number < len(SPECIAL):
                continue
            total[number] += seen
            capitals[number] += seen * form[:1].isupper()
            if seen >= best[number]:
                best[number], vocabulary.forms[number] = seen, form.replace("’", "'")
        vocabulary.capital_rate = (capitals / np.maximum(total, 1)).astype(np.float32)
