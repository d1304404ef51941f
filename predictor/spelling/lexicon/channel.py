"""The error channel: how likely each edit is, given that a word is misspelt."""

from collections.abc import Iterator
from typing import cast

from rapidfuzz.distance import Levenshtein

from predictor.ngrams.arrays import Array

ALPHABET = "^abcdefghijklmnopqrstuvwxyz' ?"  # ^ is the edge of a word, and ? any other letter.
REPLACE, DROP, ADD, SWAP = range(4)
_SYMBOLS = bytes(ALPHABET.find(chr(code)) % len(ALPHABET) for code in range(256))


def symbols(word: str) -> bytes:
    return word.encode("ascii", "replace").translate(_SYMBOLS)


def edits(right: str, wrong: str) -> Iterator[tuple[int, int, int]]:
    """Each as (kind, a, b): a replaced by b; b dropped or added after a; or a and b swapped."""
    # With the edge in front, letter i of a word is symbol i + 1.
    meant = symbols(f"^{right}")
    typed = symbols(f"^{wrong}")
    # rapidfuzz's type hints give the operations' other form.
    steps = cast("list[tuple[str, int, int]]", Levenshtein.editops(right, wrong).as_list())
    while steps:
        kind, i, j = steps.pop(0)
        pair = right[i : i + 2]
        is_reversed = len(pair) == 2 and pair == wrong[j : j + 2][::-1]
        # Levenshtein has no swap, and gives one as two steps close together.
        if is_reversed and steps and steps[0][1] <= i + 2:
            del steps[0]
            yield SWAP, meant[i + 1], meant[i + 2]
        elif kind == "replace":
            yield REPLACE, meant[i + 1], typed[j + 1]
        elif kind == "delete":
            yield DROP, meant[i], meant[i + 1]
        else:
            yield ADD, meant[i], typed[j + 1]


class Channel:
    def __init__(self, costs: Array) -> None:
        self._costs: list[list[list[float]]] = costs.tolist()  # By kind, a and b.

    def cost(self, right: str, wrong: str) -> float:
        """−log P(wrong | right)"""
        total = 0.0
        for kind, a, b in edits(right, wrong):
            total += self._costs[kind][a][b]
        return total
