"""What it costs to write a word's sounds with other letters than its own.

A word is a run of graphones, each a sound with the letters that the word has for it: kn-ow-l-e-dge.
A writer puts down a chunk of letters for each, which may be empty, and may add stray letters.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from predictor.ngrams.arrays import Array, unpack_strings

LONGEST_CHUNK = 4
COST_STEPS = 8  # Costs are stored in so many steps to the nat.
NEVER = 255  # The stored cost of what is not written so.
NO_CHUNK, EMPTY = range(2)  # The numbers of letters that spell no sound, and of no letters.
_NATS = np.append(np.arange(NEVER) / COST_STEPS, np.inf).astype(np.float32)
_STRANGE_LETTER = 9.0  # The cost of a stray letter that is no chunk.


class Spellings:
    """A cost is −log P(these letters) + log P(the word's own letters), so those cost nothing."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._chunks = unpack_strings(arrays["chunks"])
        self._numbers = {chunk: number for number, chunk in enumerate(self._chunks)}
        self._costs = arrays["costs"]  # (chunks, graphones)
        self._stray_costs = arrays["stray_costs"]  # (chunks,)

    def number(self, chunk: str) -> int:
        return self._numbers.get(chunk, NO_CHUNK)

    def chunk_costs(self, chunk: int, graphones: Array) -> Array:
        """Those of writing one chunk for each of the graphones."""
        costs: Array = _NATS.take(self._costs[chunk].take(graphones))
        return costs

    def ways_to_write(self, graphone: int) -> tuple[list[str], Array]:
        """The chunks that may stand for it, and their costs."""
        costs = self._costs[:, graphone]
        numbers = np.flatnonzero(costs < NEVER)
        return [self._chunks[number] for number in numbers.tolist()], _NATS[costs[numbers]]

    def stray_cost(self, letter: str) -> float:
        return min(float(self._stray_costs[self.number(letter)]), _STRANGE_LETTER)

    def costs(self, graphones: Array, lengths: Array, written: Sequence[str]) -> Array:
        """The cheapest way to write each row of `graphones`, up to its length, as its text."""
        texts = list(dict.fromkeys(written))
        place_of = {text: place for place, text in enumerate(texts)}
        chunks = self._chunks_ending(texts)[[place_of[text] for text in written]]
        # The cost of all the letters so far as strays: (rows, letters + 1).
        strays = self._stray_costs[chunks[:, :, 1]].clip(max=_STRANGE_LETTER).cumsum(1)
        strays -= strays[:, :1]
        letters = np.fromiter(map(len, written), np.intp, len(written))
        found = np.full(len(written), np.inf, np.float32)
        best = strays  # Of writing the graphones so far as each start of the text.
        for place in range(int(lengths.max(initial=0))):
            steps = _NATS[self._costs[chunks, graphones[:, place, None, None]]]
            longer = best + steps[:, :, 0]
            for size in range(1, LONGEST_CHUNK + 1):
                with_chunk = best[:, :-size] + steps[:, size:, size]
                np.minimum(longer[:, size:], with_chunk, out=longer[:, size:])
            best = np.minimum.accumulate(longer - strays, axis=1) + strays
            done = np.flatnonzero(lengths == place + 1)
            found[done] = best[done, letters[done]]
        return found

    def _chunks_ending(self, texts: Sequence[str]) -> Array:
        """The number of the chunk of each size that ends at each place: (texts, places, sizes)."""
        longest = max(map(len, texts), default=0)
        chunks = np.full((len(texts), longest + 1, LONGEST_CHUNK + 1), NO_CHUNK, np.intp)
        chunks[:, :, 0] = EMPTY
        for row, text in enumerate(texts):
            for size in range(1, LONGEST_CHUNK + 1):
                ends = range(size, len(text) + 1)
                numbers = [self.number(text[end - size : end]) for end in ends]
                chunks[row, size : len(text) + 1, size] = numbers
        return chunks
