"""Running the tagger: from sentences' tokens to the probabilities of their tags."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import tiktoken

from predictor.hooks import Array, progress

from ..folder import EMBEDDINGS, GRAPH, TOKENS
from ..runtime import in_the_runtime, open_session, return_freed_memory
from .adapter import AS_PLAIN, END, MOST_PIECES, PADDING, START, load_adapter

Tokens = tuple[str, ...]  # A sentence's, each with the space before it if it has one.
_AS_IN_GPT_2 = r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+"
_MOST_CHARACTERS = 60  # Of one token.
_BATCH = 128  # Pieces in one run.
_REMEMBERED = 2000  # Sentences, since an editor asks about the same ones again.


class _Pieces(NamedTuple):
    numbers: list[int]
    firsts: Array  # The place of each token's first piece.


class TaggerNetwork:
    """For one thread at a time."""

    @in_the_runtime()
    def __init__(self, folder: Path, threads: int) -> None:
        self._session = open_session(folder / GRAPH, threads)
        self._adapter = load_adapter()
        self._embeddings: Array = np.load(folder / EMBEDDINGS, mmap_mode="r")
        numbers = json.loads((folder / TOKENS).read_text(encoding="ascii"))
        self._by_rank: list[int] = list(numbers.values())
        ranks = {piece.encode("latin-1"): rank for rank, piece in enumerate(numbers)}
        self._encoding = tiktoken.Encoding(
            "tagger", pat_str=_AS_IN_GPT_2, mergeable_ranks=ranks, special_tokens={}
        )
        self._pieces_of = lru_cache(maxsize=20_000)(self._encode)
        self._known: dict[Tokens, Array] = {}
        return_freed_memory()

    def probabilities(self, sentences: Sequence[Tokens]) -> list[Array]:
        """For each sentence: (tokens, tags)."""
        found = {each: self._known.pop(each) for each in set(sentences) if each in self._known}
        new = {each: self._pieces(each) for each in sentences if each not in found}
        with progress("Reading the grammar", len(new)) as advance:
            for batch in _batches(new):
                found.update(zip(batch, self._run([new[each] for each in batch]), strict=True))
                advance(len(batch))
        self._known = dict([*self._known.items(), *found.items()][-_REMEMBERED:])
        return [found[each] for each in sentences]

    def _pieces(self, sentence: Tokens) -> _Pieces:
        numbers, firsts = [START], []
        for token in sentence:
            firsts.append(len(numbers))
            numbers += self._pieces_of(token[:_MOST_CHARACTERS])
        return _Pieces([*numbers, END], np.array(firsts))

    @in_the_runtime()
    def _encode(self, token: str) -> list[int]:
        ranks = self._encoding.encode_ordinary(token.translate(AS_PLAIN))
        return [self._by_rank[rank] for rank in ranks[:MOST_PIECES]]

    @in_the_runtime()
    def _run(self, batch: Sequence[_Pieces]) -> list[Array]:
        lengths = np.array([len(each.numbers) for each in batch], np.int32)
        numbers = np.full((len(batch), lengths.max()), PADDING)
        for row, each in zip(numbers, batch, strict=True):
            row[: len(each.numbers)] = each.numbers
        inputs = {"vectors": self._embeddings[numbers].astype(np.float32), "lengths": lengths}
        [all_states] = self._session.run(None, inputs | self._adapter.factors)
        results = []
        for states, (_, firsts) in zip(all_states, batch, strict=True):
            pairs = np.hstack([states[firsts - 1], states[firsts]])
            logits = pairs @ self._adapter.head + self._adapter.bias
            odds = np.exp(logits - logits.max(1, keepdims=True))
            results.append(odds / odds.sum(1, keepdims=True))
        return results


def _batches(sentences: dict[Tokens, _Pieces]) -> Iterator[list[Tokens]]:
    """Of like length, so that little is padding."""
    batch: list[Tokens] = []
    for sentence in sorted(sentences, key=lambda each: len(sentences[each].numbers)):
        if batch and (len(batch) + 1) * len(sentences[sentence].numbers) > _BATCH:
            yield batch
            batch = []
        batch.append(sentence)
    if batch:
        yield batch
