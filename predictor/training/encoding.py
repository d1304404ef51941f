"""Text to arrays of word numbers, quickly: each different chunk is tokenized once."""

from collections import defaultdict
from itertools import count
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array, shifted
from predictor.ngrams.vocabulary import BOS, EOS, SPECIAL, Vocabulary
from predictor.text.tokens import END, Kind, fold, split_chunk


class Encoded(NamedTuple):
    """Sentences, each between <s> and </s>, as numbers into `forms`."""

    numbers: Array
    forms: list[str]

    def renumber(self, vocabulary: Vocabulary, *, pretokenized: bool) -> Array:
        return numbering(self.forms, vocabulary, pretokenized=pretokenized).take(self.numbers)


def numbering(forms: list[str], vocabulary: Vocabulary, *, pretokenized: bool) -> Array:
    if pretokenized and vocabulary.verbatim:
        known = vocabulary.by_spelling
        return np.array([known.get(form, 0) for form in forms], np.int32)
    return np.array([vocabulary.number(fold(form), form) for form in forms], np.int32)


def encode(text: str, *, pretokenized: bool = False, fold_marks: bool = True) -> Encoded:
    """Words keep their case. Numbers and punctuation become their keys if `fold_marks`."""
    index: dict[str, int] = defaultdict(count(len(SPECIAL)).__next__)
    if pretokenized:
        index.update({form: number for number, form in enumerate(SPECIAL)})
        chunks = _split_at_spaces(text.replace("\n", f" {END} "))
        numbers = np.fromiter(map(index.__getitem__, chunks), np.int32, len(chunks))
        return Encoded(_mark_sentences(numbers), list(index))
    chunks = text.replace("\0", " ").replace("\n", " \0 ").split()
    index = defaultdict(count().__next__)
    chunk_numbers = np.fromiter(map(index.__getitem__, chunks), np.int32, len(chunks))
    forms: dict[str, int] = defaultdict(count(len(SPECIAL)).__next__)
    forms.update({form: number for number, form in enumerate(SPECIAL)})
    pieces, ends = [], []
    for chunk in index:
        tokens, stops = ((), True) if chunk == "\0" else split_chunk(chunk)
        for start, end, key, kind in tokens:
            pieces.append(forms[key if fold_marks and kind != Kind.WORD else chunk[start:end]])
        if stops:
            pieces.append(EOS)
        ends.append(len(pieces))
    last = np.array(ends, np.int64)
    sizes = np.diff(last, prepend=0).take(chunk_numbers)
    places = np.arange(sizes.sum()) + np.repeat(last.take(chunk_numbers) - np.cumsum(sizes), sizes)
    return Encoded(_mark_sentences(np.array(pieces, np.int32).take(places)), list(forms))


def _split_at_spaces(text: str) -> list[str]:
    if text.isascii():
        return text.split()
    # As in other toolkits, a no-break space is part of a pretokenized word.
    return list(filter(None, text.replace("\t", " ").replace("\r", " ").split(" ")))


def _mark_sentences(numbers: Array) -> Array:
    """From words with EOS wherever a sentence may end, to <s> words </s> without empty ones."""
    numbers = np.append(numbers, np.int32(EOS))
    ends = (numbers == EOS) | (numbers == BOS)
    numbers = np.where(ends, np.int32(EOS), numbers)[~(ends & shifted(ends, fill=True))]
    return np.insert(numbers, np.flatnonzero(shifted(numbers, fill=EOS) == EOS), BOS)
