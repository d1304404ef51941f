"""Finding words without their apostrophes and accents."""

from bisect import bisect_left, insort
from collections.abc import Iterable

from predictor.text.tokens import plain


class PlainIndex:
    """Word numbers, to be found by the start of their `plain` keys."""

    def __init__(self, words: Iterable[tuple[str, int]] = ()) -> None:
        """`words` are keys with their numbers."""
        self._entries = sorted((plain(key), number) for key, number in words)

    def add(self, key: str, number: int) -> None:
        insort(self._entries, (plain(key), number))

    def starting_with(self, prefix: str) -> list[int]:
        return self._between(plain(prefix), plain(prefix) + "\U0010ffff")

    def spelt(self, key: str) -> list[int]:
        """The words that are `key`, but for their apostrophes and accents."""
        return self._between(plain(key), plain(key) + "\0")

    def _between(self, low: str, high: str) -> list[int]:
        first = bisect_left(self._entries, (low,))
        end = bisect_left(self._entries, (high,), first)
        return [number for _, number in self._entries[first:end]]
