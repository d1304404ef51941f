"""Text to arrays of word numbers, quickly: each different chunk is tokenized once."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain, count
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array, shifted
from predictor.ngrams.vocabulary import BOS, EOS, SPECIAL, UNK, Vocabulary
from predictor.text.tokens import END, START, Kind, fold, split_at_spaces, split_chunk


class Encoded(NamedTuple):
    """Sentences, each between <s> and </s>, as numbers into `forms`."""

    numbers: Array
    forms: list[str]

    def renumber(self, vocabulary: Vocabulary, *, pretokenized: bool) -> Array:
        return renumbering(self.forms, vocabulary, pretokenized=pretokenized)(self.numbers)


def renumbering(
    forms: list[str], vocabulary: Vocabulary, *, pretokenized: bool
) -> Callable[[Array], Array]:
    """What turns places in `forms` into the vocabulary's numbers: with subwords, several each."""
    if not vocabulary.pieces:
        return numbering(forms, vocabulary, pretokenized=pretokenized).take
    spelt = [spell(form, vocabulary) for form in forms]
    pieces = np.fromiter(chain.from_iterable(spelt), np.int32)
    return partial(_expanded, pieces, np.cumsum(list(map(len, spelt))))


def spell(form: str, vocabulary: Vocabulary) -> list[int]:
    """The numbers of a token's subword pieces."""
    assert vocabulary.pieces
    word = form if vocabulary.verbatim else fold(form)
    pieces = [word] if word in (START, END) else vocabulary.pieces(word)
    return [vocabulary.by_spelling[piece] for piece in pieces]


def _expanded(pieces: Array, ends: Array, groups: Array) -> Array:
    """The pieces of each of `groups` in turn. `ends` says where each group's pieces end."""
    sizes = np.diff(ends, prepend=0).take(groups)
    shifts = np.repeat(ends.take(groups) - np.cumsum(sizes), sizes)
    expanded: Array = pieces.take(np.arange(sizes.sum()) + shifts)
    return expanded


def numbering(forms: list[str], vocabulary: Vocabulary, *, pretokenized: bool) -> Array:
    if pretokenized and vocabulary.verbatim:
        known = vocabulary.by_spelling
        return np.array([known.get(form, 0) for form in forms], np.int32)
    exact, by_key = vocabulary.by_spelling if vocabulary.verbatim else {}, vocabulary.by_key
    return np.array([exact.get(form) or by_key.get(fold(form), UNK) for form in forms], np.int32)


def encode(text: str, *, pretokenized: bool = False, fold_marks: bool = True) -> Encoded:
    """Words keep their case. Numbers and punctuation become their keys if `fold_marks`."""
    index: dict[str, int] = defaultdict(count(len(SPECIAL)).__next__)
    if pretokenized:
        index.update({form: number for number, form in enumerate(SPECIAL)})
        chunks = split_at_spaces(text.replace("\n", f" {END} "))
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
    numbers = _expanded(np.array(pieces, np.int32), np.array(ends, np.int64), chunk_numbers)
    return Encoded(_mark_sentences(numbers), list(forms))


def _mark_sentences(numbers: Array) -> Array:
    """From words with EOS wherever a sentence may end, to <s> words </s> without empty ones."""
    numbers = np.append(numbers, np.int32(EOS))
    ends = (numbers == EOS) | (numbers == BOS)
    numbers = np.where(ends, np.int32(EOS), numbers)[~(ends & shifted(ends, fill=True))]
    return np.insert(numbers, np.flatnonzero(shifted(numbers, fill=EOS) == EOS), BOS)


def encode_with(vocabulary: Vocabulary, text: str, *, pretokenized: bool = False) -> Array:
    encoded = encode(text, pretokenized=pretokenized, fold_marks=not vocabulary.verbatim)
    return encoded.renumber(vocabulary, pretokenized=pretokenized)


def encode_lines(
    lines: Sequence[str], vocabulary: Vocabulary, pretokenized: bool
) -> tuple[Array, Array]:
    """The numbers of the lines one after another, and how many each line has. None is empty."""
    if vocabulary.pieces:
        each = [encode_with(vocabulary, line, pretokenized=pretokenized) for line in lines]
        each = [words if len(words) else np.array([BOS, EOS]) for words in each]
        return np.concatenate(each), np.array(list(map(len, each)))
    if pretokenized and vocabulary.verbatim:
        text = f" {END} {START} ".join(lines)
        if text.count("s>") == 2 * (len(lines) - 1):  # No line brings its own <s> or </s>.
            words = vocabulary.index.numbers(f"{START} {text} {END}")
            return words, np.diff(np.flatnonzero(words == EOS), prepend=-1)
    # A sentence of one token that no line holds tells where each line ends.
    mark = next(
        m for m in map(chr, range(0xF0000, 0x110000)) if not any(m in line for line in lines)
    )
    encoded = encode(
        "".join(f"{line}\n{mark}\n" for line in lines),
        pretokenized=pretokenized,
        fold_marks=not vocabulary.verbatim,
    )
    words = encoded.renumber(vocabulary, pretokenized=pretokenized)
    marks = np.flatnonzero(encoded.numbers == encoded.forms.index(mark))
    sizes = np.diff(marks, prepend=-2) - 3
    dropped = np.concatenate([marks, marks[sizes > 0] - 1, marks[sizes > 0] + 1])
    return np.delete(words, dropped), np.where(sizes > 0, sizes, 2)
