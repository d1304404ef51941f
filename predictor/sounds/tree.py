"""A vocabulary's words as a tree of graphones."""

from collections.abc import Mapping

import numpy as np

from predictor.ngrams.arrays import Array, offsets_of, unpack_strings
from predictor.ngrams.vocabulary import Vocabulary

ROOT = 0
_RAREST = 1e-9
_RARITY_WEIGHT = 0.5  # Below 1, since the context may favour a rare word.


def tree_arrays(stored: Mapping[str, Array], vocabulary: Vocabulary) -> dict[str, Array]:
    """For those words of the sounds file that the vocabulary has.

    An entry is one way to say a word. Entries are in the order of their graphones, so those below a
    node lie together, and those that end at it come first. Nodes are numbered level by level.
    """
    numbers = np.array([vocabulary.by_key.get(key, 0) for key in unpack_strings(stored["words"])])
    is_kept = numbers > 0
    numbers = numbers[is_kept]
    graphones = stored["graphones"].T[is_kept]  # (entries, places), with 0 beyond the end.
    lengths = np.count_nonzero(graphones, axis=1)
    frequency_before = np.append(0, np.cumsum(vocabulary.frequency[numbers], dtype=np.float64))

    firsts = [np.array([0])]
    ends = [np.array([len(numbers)])]
    labels = [np.array([0])]
    child_counts = []
    word_counts = [np.array([0])]
    is_new = np.arange(len(numbers)) == 0  # Whether an entry parts from the one before it.
    for place, column in enumerate(graphones.T):
        is_new[1:] |= column[1:] != column[:-1]
        bounds = np.append(np.flatnonzero(is_new), len(numbers))
        is_node = lengths[bounds[:-1]] > place
        first = bounds[:-1][is_node]
        end = bounds[1:][is_node]
        child_counts.append(first.searchsorted(ends[-1]) - first.searchsorted(firsts[-1]))
        ending_before = np.append(0, np.cumsum(lengths == place + 1))
        word_counts.append(ending_before[end] - ending_before[first])
        firsts.append(first)
        ends.append(end)
        labels.append(column[first])
    child_counts.append(np.zeros(len(firsts[-1]), int))

    first, end = np.concatenate(firsts), np.concatenate(ends)
    frequency = frequency_before[end] - frequency_before[first]
    rarity = -_RARITY_WEIGHT * np.log(frequency + _RAREST)
    children = np.concatenate(child_counts)
    rarity_of_parent = np.append(0, rarity.repeat(children))
    return {
        # By entry.
        "numbers": numbers.astype(np.int32),
        "graphones": graphones,
        # By word number: where its entries start in `by_word`.
        "word_offsets": offsets_of(np.bincount(numbers, minlength=len(vocabulary))),
        "by_word": np.argsort(numbers, kind="stable").astype(np.int32),
        # By node.
        "labels": np.concatenate(labels).astype(np.uint16),
        "child_offsets": offsets_of(children).astype(np.intp) + 1,
        "first_entries": first.astype(np.int32),
        "entry_counts": (end - first).astype(np.int32),
        "word_counts": np.concatenate(word_counts).astype(np.int32),
        "rarity": rarity.astype(np.float32),  # Of all the words below it together.
        "added_rarity": (rarity - rarity_of_parent).astype(np.float32),
    }
