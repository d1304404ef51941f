"""Finding words by their sound, a letter at a time, as a speech recogniser does a frame."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from predictor import paths
from predictor.ngrams.arrays import Array, expanded_runs, run_starts
from predictor.ngrams.storage.container import Container
from predictor.ngrams.vocabulary import Vocabulary
from predictor.ngrams.vocabulary_cache import index_of
from predictor.sounds.spellings import EMPTY, LONGEST_CHUNK, NO_CHUNK, Spellings
from predictor.sounds.tree import ROOT, tree_arrays

FILE = paths.ENGLISH / "sounds.model"
_BEAM = 300  # Nodes.
_MARGIN = 11.0  # No node is kept that is so many nats behind the best.
_LEFT_OUT = 2  # So many sounds in a row may have no letters.
_REMEMBERED = 1024  # Beams. Those of the first two letters are the largest, and recur the most.
_BATCH = 512


class _Nodes(NamedTuple):
    numbers: Array
    scores: Array  # The cost of the letters so far, and the rarity of the words below.


class _Beam(NamedTuple):
    nodes: _Nodes
    children: _Nodes  # Not yet paid for in letters.
    graphones: Array  # Those that lead to the children.


class SoundSearch:
    """Among a vocabulary's English words. Results are word numbers and their `Spellings` costs."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        file = Container(FILE)

        def build() -> dict[str, Array]:
            tables = {name: file[name] for name in ("chunks", "costs", "stray_costs")}
            return tables | tree_arrays(file, vocabulary)

        arrays = index_of(vocabulary, "sounds", [tree_arrays, SoundSearch], build, file.identity)
        self.spellings = Spellings(arrays)
        self._tree = {name: np.asarray(array) for name, array in arrays.items()}
        self._beam = lru_cache(_REMEMBERED)(self._search)

    def words(self, key: str, most_cost: float) -> tuple[Array, Array]:
        """Those that it may spell whole. A word that is said in two ways may come twice."""
        return self._entries(self._beam(key).nodes, self._tree["word_counts"], most_cost)

    def completions(self, prefix: str, most_cost: float) -> tuple[Array, Array]:
        """Those whose start it may spell. A word may come many times, at different costs."""
        return self._entries(self._beam(prefix).nodes, self._tree["entry_counts"], most_cost)

    def costs(self, numbers: Array, written: Sequence[str]) -> Array:
        """Those of writing each word as its text; infinite for a word of unknown sound."""
        rows, graphones = self.graphones_of(numbers)
        lengths = np.count_nonzero(graphones, axis=1)
        found = np.full(len(numbers), np.inf, np.float32)
        by_length = np.argsort(lengths, kind="stable")
        for start in range(0, len(rows), _BATCH):
            batch = by_length[start : start + _BATCH]
            texts = [written[row] for row in rows[batch].tolist()]
            costs = self.spellings.costs(graphones[batch], lengths[batch], texts)
            np.minimum.at(found, rows[batch], costs)
        return found

    def graphones_of(self, numbers: Array) -> tuple[Array, Array]:
        """For each way to say one of the words: its place in `numbers`, and its graphones."""
        offsets = self._tree["word_offsets"]
        firsts = offsets[numbers].astype(np.intp)
        counts = offsets[numbers + 1] - firsts
        entries = self._tree["by_word"][expanded_runs(firsts, counts)]
        return np.repeat(np.arange(len(numbers)), counts), self._tree["graphones"][entries]

    def _entries(self, nodes: _Nodes, by_node: Array, most_cost: float) -> tuple[Array, Array]:
        costs = nodes.scores - self._tree["rarity"].take(nodes.numbers)
        counts = by_node.take(nodes.numbers) * (costs <= most_cost)
        entries = expanded_runs(self._tree["first_entries"].take(nodes.numbers), counts)
        return self._tree["numbers"].take(entries), costs.repeat(counts)

    def _search(self, letters: str) -> _Beam:
        """The likeliest nodes whose graphones the letters may spell."""
        ways = _joined(self._ways_to(letters))
        limit = ways.scores.min() + _MARGIN
        nodes = _distinct(_below(ways, limit))
        if len(nodes.numbers) > _BEAM:
            limit = np.partition(nodes.scores, _BEAM)[_BEAM]
            nodes = _below(nodes, limit)
        beams = [self._with_children(nodes, limit)]
        for _ in range(_LEFT_OUT):
            unwritten = _below(self._written_as(EMPTY, beams[-1]), limit)
            if not len(unwritten.numbers):
                break
            beams.append(self._with_children(unwritten, limit))
        nodes_found, children, graphones = zip(*beams, strict=True)
        return _Beam(_joined(nodes_found), _joined(children), np.concatenate(graphones))

    def _ways_to(self, letters: str) -> list[_Nodes]:
        """The last letter is a stray, or ends the chunk for one more sound."""
        if not letters:
            return [_Nodes(np.array([ROOT]), self._tree["rarity"][:1])]
        before = self._beam(letters[:-1]).nodes
        ways = [_Nodes(before.numbers, before.scores + self.spellings.stray_cost(letters[-1]))]
        for size in range(1, min(len(letters), LONGEST_CHUNK) + 1):
            chunk = self.spellings.number(letters[-size:])
            if chunk != NO_CHUNK:
                ways.append(self._written_as(chunk, self._beam(letters[:-size])))
        return ways

    def _written_as(self, chunk: int, beam: _Beam) -> _Nodes:
        costs = self.spellings.chunk_costs(chunk, beam.graphones)
        return _Nodes(beam.children.numbers, beam.children.scores + costs)

    def _with_children(self, nodes: _Nodes, limit: float) -> _Beam:
        offsets = self._tree["child_offsets"]
        firsts = offsets.take(nodes.numbers)
        counts = offsets.take(nodes.numbers + 1) - firsts
        numbers = expanded_runs(firsts, counts)
        scores = nodes.scores.repeat(counts) + self._tree["added_rarity"].take(numbers)
        children = _below(_Nodes(numbers, scores), limit)
        return _Beam(nodes, children, self._tree["labels"].take(children.numbers))


def _joined(parts: Sequence[_Nodes]) -> _Nodes:
    numbers, scores = zip(*parts, strict=True)
    return _Nodes(np.concatenate(numbers), np.concatenate(scores))


def _below(nodes: _Nodes, limit: float) -> _Nodes:
    (kept,) = (nodes.scores <= limit).nonzero()
    return _Nodes(nodes.numbers.take(kept), nodes.scores.take(kept))


def _distinct(nodes: _Nodes) -> _Nodes:
    """Each by its cheapest way."""
    order = nodes.numbers.argsort()
    numbers = nodes.numbers.take(order)
    (firsts,) = run_starts(numbers).nonzero()
    return _Nodes(numbers.take(firsts), np.minimum.reduceat(nodes.scores.take(order), firsts))
