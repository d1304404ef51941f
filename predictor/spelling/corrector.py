"""A noisy channel: the best word maximises P(written | word) × P(word in its context)."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from predictor.hooks import GAP, Probe
from predictor.ngrams.vocabulary import BOS, EOS, UNK
from predictor.prediction.mixture import Mixture
from predictor.spelling.findings import Finding
from predictor.text.case import match_case
from predictor.text.tokens import Kind, tokenize

_REACH = 3
_EDIT, _REAL_WORD, _UNKNOWN_LETTER = 6.0, 0.0, 2.0


class Corrector:
    def __init__(self, mixture: Mixture) -> None:
        self._mixture = mixture
        self._vocabulary = mixture.lexicon.vocabulary
        self._common = np.flatnonzero(self._vocabulary.frequency > 1e-5)
        self._common_keys = [self._vocabulary.keys[n] for n in self._common]
        self._candidates = lru_cache(maxsize=50_000)(self._find_candidates)

    def _find_candidates(self, key: str) -> list[tuple[int, float]]:
        """Word numbers with their channel costs, the written word first."""
        number = self._vocabulary.number(key, key)
        pool = self._common_keys if number else self._vocabulary.keys
        limit = 1 if number or len(key) < 5 else 2
        near = process.extract(key, pool, scorer=OSA.distance, score_cutoff=limit, limit=None)
        found = [(self._vocabulary.by_key[word], edits) for word, edits, _ in near if edits]
        return [(number, 0 if number else _UNKNOWN_LETTER * len(key))] + [
            (other, _EDIT * edits + _REAL_WORD * bool(number))
            for other, edits in found
            if self._vocabulary.is_word[other]
        ]

    def findings(self, text: str) -> Iterator[Finding]:
        words, places = [GAP] * _REACH + [BOS], {}
        for token in tokenize(text, wrapped=True):
            written = text[token.start : token.end]
            if token.kind is Kind.WORD and written.islower() and written.isalpha():
                places[len(words)] = token
            is_end = token.kind is Kind.BOUNDARY
            words += [EOS, BOS] if is_end else [self._vocabulary.number(token.key, written)]
        document = np.array(words + [GAP] * _REACH)
        for place, token in places.items():
            numbers, costs = zip(*self._candidates(token.key), strict=True)
            windows = np.tile(document[place - _REACH - 1 : place + _REACH + 1], (len(numbers), 1))
            windows[:, 0], windows[:, _REACH + 1] = GAP, numbers
            probe = Probe(windows.ravel(), np.ones(windows.size, np.int64))
            chances = self._mixture.probabilities(np.array([BOS]), probe).reshape(windows.shape)
            chances[(windows == GAP) | (windows == BOS)] = 1
            scores = np.log(chances[:, _REACH + 1 :] + 1e-30).sum(1) - costs
            best = int(scores.argmax())
            if best and numbers[best] != UNK:
                written = text[token.start : token.end]
                fix = match_case(self._vocabulary.forms[numbers[best]], written)
                confidence = 1 / sum(math.exp(score - scores[best]) for score in scores)
                yield Finding(token.start, token.end, written, fix, confidence)
