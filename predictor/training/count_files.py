"""Reading ready-made counts, as SRILM and Web 1T write them: the words, white space, the count."""

import itertools
from array import array
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from predictor.errors import PredictorError
from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import SPECIAL
from predictor.paths import StrPath
from predictor.text.sources import read_lines
from predictor.text.tokens import Kind, split_at_spaces, split_chunk
from predictor.training.census import Census, Tally
from predictor.training.web1t import count_files_in

_COUNT_LIMIT = 1 << 53  # Sums pass through floats, which are exact up to here.
_MOST_DIGITS = len(str(_COUNT_LIMIT))


@dataclass
class ListedCounts:
    """The n-grams that count files list. Both lists have an array for each order, from 1 up."""

    ngrams: list[Array]  # (n-grams, order), of word numbers
    counts: list[Array]  # (n-grams,)

    def renumbered(self, numbers: Array) -> "ListedCounts":
        """A copy with `numbers[w]` in place of each word w."""
        return ListedCounts([numbers[ngrams] for ngrams in self.ngrams], self.counts)


def read_counts(
    sources: Sequence[StrPath], max_order: int, pretokenized: bool, census: Census
) -> ListedCounts:
    """The counts up to `max_order`, in the numbers of `census`, to which their words are added."""
    words, listed = _parse(sources, max_order)
    forms: dict[str, int] = defaultdict(itertools.count().__next__)
    form_of_word = np.array([forms[_form(word, pretokenized)] for word in words])
    # Files may lack unigrams, or cut them off, so longer n-grams may show a higher count.
    form_counts = np.zeros(len(forms), np.int64)
    for ngrams, counts in zip(listed.ngrams, listed.counts, strict=True):
        for column in ngrams.T:
            counts_here = np.bincount(form_of_word[column], counts, len(forms)).astype(np.int64)
            form_counts = np.maximum(form_counts, counts_here)
    census_numbers = census.add(Tally(list(forms), form_counts, form_counts))
    return listed.renumbered(census_numbers[form_of_word])


def _parse(sources: Sequence[StrPath], max_order: int) -> tuple[list[str], ListedCounts]:
    """The words as the files spell them, and the n-grams as places in that list."""
    numbers: dict[str, int] = defaultdict(itertools.count().__next__)
    words_by_order = {order: array("q") for order in range(1, max_order + 1)}
    counts_by_order = {order: array("q") for order in range(1, max_order + 1)}
    for path in count_files_in(sources):
        for line_number, line in enumerate(read_lines([path]), 1):
            fields = split_at_spaces(line)
            if not fields:
                continue
            *ngram, digits = fields
            is_number = digits.isdecimal() and len(digits) <= _MOST_DIGITS
            if not ngram or not is_number or (count := int(digits)) >= _COUNT_LIMIT:
                raise PredictorError(
                    f"{path}:{line_number}: expected words and a count: {line[:60]!r}"
                )
            order = len(ngram)
            if order <= max_order and count > 0:
                words_by_order[order].extend(map(numbers.__getitem__, ngram))
                counts_by_order[order].append(count)
    orders_found = [order for order, counts in counts_by_order.items() if counts]
    if not orders_found:
        names = ", ".join(map(str, sources))
        raise PredictorError(f"{names} holds no counts up to order {max_order}")
    orders = range(1, max(orders_found) + 1)
    ngrams = [np.array(words_by_order[order], np.int64).reshape(-1, order) for order in orders]
    counts = [np.array(counts_by_order[order], np.int64) for order in orders]
    return list(numbers), ListedCounts(ngrams, counts)


def _form(word: str, pretokenized: bool) -> str:
    """The word as our tokenizer would give it: <S> as <s>, and a number or a mark as its key."""
    if word.lower() in SPECIAL:
        return word.lower()
    if pretokenized:
        return word
    tokens, _ = split_chunk(word)
    if len(tokens) == 1 and tokens[0].kind is not Kind.WORD:
        return tokens[0].key
    return word
