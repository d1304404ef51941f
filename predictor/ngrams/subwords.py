"""Words as pieces (byte-pair encoding), so that none is unknown."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

OPENING = "▁"  # It marks a word's first piece.
BYTES = [f"<0x{byte:02x}>" for byte in range(256)]  # They spell a character that has no piece.
_BYTE_RUN = re.compile(r"(?:<0x[0-9a-f]{2}>)+")
_LONGEST = 100  # Merging takes quadratic time, so a longer word is taken in parts.


class Splitter:
    """`ranks` gives each piece its turn to be merged."""

    def __init__(self, ranks: Mapping[str, int]) -> None:
        self._ranks = ranks
        self.split = lru_cache(maxsize=100_000)(self._split)

    def _split(self, word: str) -> list[str]:
        marked = OPENING + word
        parts = (marked[start : start + _LONGEST] for start in range(0, len(marked), _LONGEST))
        pieces: list[str] = []
        for piece in (piece for part in parts for piece in self._merged(list(part))):
            known = piece in self._ranks
            pieces += (
                [piece] if known else [BYTES[b] for b in piece.encode("utf-8", "surrogatepass")]
            )
        return pieces

    def _merged(self, pieces: list[str]) -> list[str]:
        while True:
            pairs = ((pieces[n] + pieces[n + 1], n) for n in range(len(pieces) - 1))
            merges = [(self._ranks[pair], n, pair) for pair, n in pairs if pair in self._ranks]
            if not merges:
                return pieces
            _, place, pair = min(merges)
            pieces[place : place + 2] = [pair]


def words_of(pieces: Iterable[str]) -> list[str]:
    def decoded(run: re.Match[str]) -> str:
        return bytes.fromhex(re.sub("<0x|>", "", run[0])).decode(errors="replace")

    return _BYTE_RUN.sub(decoded, "".join(pieces)).replace(OPENING, " ").split()
