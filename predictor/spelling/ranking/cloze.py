"""How well a word fills a gap, by a small network that sees both sides of the gap at once.

N-grams know only the phrases that they have counted. The network's word vectors carry what it
learnt to similar words, and it sees further. scripts/build_cloze.py trains it.
"""

from collections.abc import Mapping

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import BOS

NAME = "cloze"  # Its data is kept with the model, like a plugin's.
SIDE = 4  # Tokens on each side of the gap, whose order counts.
TOPIC_SIDE = 5  # Content words on each side, whose order does not.
NOTHING = BOS  # What stands beyond the ends of the sentence.
_BATCH = 256  # Small enough for the layers to stay in the CPU cache.
_MOST_STEPS = 4000  # Below 2¹², with room for rounding.


class Surroundings:
    """The words around any gap in a text. `words` has a number for each token."""

    def __init__(self, words: Array, is_content: Array) -> None:
        self._words = words
        self._sentence = np.cumsum(words == BOS, dtype=np.int32)
        self._content = np.append(np.flatnonzero(is_content), 0)  # The spare is never a word.

    def of(self, places: Array, spans: Array) -> tuple[Array, Array]:
        """For gaps of `spans` tokens: the near tokens and the content words, a row for each gap."""
        near = _either_side(places, places + spans, SIDE)
        content = self._content[:-1]
        ranks = _either_side(
            content.searchsorted(places), content.searchsorted(places + spans), TOPIC_SIDE
        )
        topical = self._content[ranks.clip(-1, len(content))]
        return self._in_sentence(near, places), self._in_sentence(topical, places)

    def _in_sentence(self, others: Array, places: Array) -> Array:
        same = self._sentence.take(others, mode="clip") == self._sentence[places, None]
        return np.where(same, self._words.take(others, mode="clip"), NOTHING)


def _either_side(starts: Array, ends: Array, width: int) -> Array:
    before = starts[:, None] + np.arange(-width, 0)
    after = ends[:, None] + np.arange(width)
    return np.hstack([before, after])


class Cloze:
    """`rows` gives each word of the vocabulary its vectors. Rare words share their class's."""

    def __init__(self, arrays: Mapping[str, Array], vocabulary_size: int) -> None:
        # Words that adaptation added are read as <unk>, whose row is the first.
        added = (0, vocabulary_size - len(arrays["rows"]))
        self._rows = np.pad(arrays["rows"], added)
        self._is_content = np.pad(arrays["is_content"], added)
        self._inputs, self._input_scales = arrays["inputs"], arrays["input_scales"]
        self._outputs, self._output_scales = arrays["outputs"], arrays["output_scales"]
        self._word_bias = arrays["word_bias"]
        self._layers = {
            name: (_on_grid(arrays[f"{name}/weight"].T).T, arrays[f"{name}/bias"])
            for name in ("first", "second", "last", "topic")
        }

    def gaps(self, context: Array, places: Array, spans: Array) -> tuple[Array, Array]:
        """What fits each gap, and the part of that due to the topic. Both are (gaps, size)."""
        surroundings = Surroundings(context, self._is_content[context])
        whole = []
        topical = []
        for start in range(0, max(len(places), 1), _BATCH):
            batch = slice(start, start + _BATCH)
            near, content = surroundings.of(places[batch], spans[batch])
            topic = self._topic(content)
            in_order = self._vectors(near).reshape(len(near), 2 * SIDE * topic.shape[1])
            hidden = _rectified(self._through("first", np.hstack([in_order, topic])))
            hidden += _rectified(self._through("second", hidden))
            from_topic = self._through("topic", topic)
            topical.append(from_topic)
            whole.append(self._through("last", hidden) + from_topic)
        return np.concatenate(whole), np.concatenate(topical)

    def fit(self, vectors: Array, gaps: Array, words: Array) -> Array:
        """About log P(word | gap) − log P(word), for each word in the gap `vectors[gaps]`."""
        rows = self._rows[words]
        products = np.empty(len(words), np.float32)
        for start in range(0, len(words), _BATCH):
            batch = slice(start, start + _BATCH)
            outputs = self._outputs.take(rows[batch], axis=0).astype(np.float32)
            products[batch] = np.vecdot(vectors.take(gaps[batch], axis=0), outputs)
        fits: Array = products * self._output_scales[rows] + self._word_bias[rows]
        return fits

    def _topic(self, content: Array) -> Array:
        """From the content words around each gap, (gaps, words), to one vector: (gaps, size)."""
        counted = (content != NOTHING).astype(np.float32)
        shares = counted / np.sqrt(counted.sum(1, keepdims=True) + 1)
        topic: Array = (shares[:, None, :] @ self._vectors(content))[:, 0]
        return topic

    def _vectors(self, words: Array) -> Array:
        """With one more axis than `words`."""
        rows = self._rows.take(words)
        vectors: Array = self._inputs.take(rows, axis=0).astype(np.float32)
        vectors *= self._input_scales.take(rows)[..., None]
        return vectors

    def _through(self, layer: str, values: Array) -> Array:
        weight, bias = self._layers[layer]
        result: Array = _on_grid(values) @ weight
        result += bias
        return result


def _on_grid(rows: Array) -> Array:
    """Each row rounded to a step, a power of 2, of which its length is less than 2¹².

    BLAS adds in an order that depends on where a row stands in its batch, but a gap's vector must
    not. By the Cauchy-Schwarz inequality, every sum in the dot product of two such rows is a whole
    number of steps below 2²⁴, which float32 holds exactly. So no order of adding rounds anything.
    """
    rows = rows.astype(np.float32, copy=False)
    _, exponents = np.frexp(np.sqrt(np.vecdot(rows, rows)) / _MOST_STEPS)
    steps = np.ldexp(np.float32(1), exponents)[:, None]
    rounded: Array = rows / steps
    np.rint(rounded, out=rounded)
    rounded *= steps
    return rounded


def _rectified(values: Array) -> Array:
    np.maximum(values, 0, out=values)
    return values
