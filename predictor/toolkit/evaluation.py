"""Perplexity and cross-entropy."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from predictor.errors import PredictorError
from predictor.ngrams.encoding import encode_with
from predictor.ngrams.vocabulary import BOS, EOS, UNK
from predictor.prediction.engine import Engine


@dataclass(frozen=True)
class Evaluation:
    """How well a model predicts a text. Figures are None if it gives scores, not probabilities."""

    perplexity: float | None
    cross_entropy: float | None  # Bits per token.
    bits_per_character: float | None
    perplexity_without_oov: float | None
    oov_rate: float  # The share of the words, </s> aside, that the vocabulary lacks.
    oov: int
    tokens: int  # Counting </s>, and never <s>.
    sentences: int
    zero_probabilities: int  # One is enough to make the perplexity infinite.


def evaluate(engine: Engine, blocks: Iterable[str], *, pretokenized: bool = False) -> Evaluation:
    """Measure the engine on a text, which comes in blocks of whole lines.

    An unknown word is scored as <unk>, or left out if the vocabulary is closed.
    """
    vocabulary = engine.model.vocabulary
    known_bits = oov_bits = 0.0
    tokens = sentences = oov = zeros = characters = 0
    for block in blocks:
        words = encode_with(vocabulary, block, pretokenized=pretokenized)
        scored = words != BOS
        probabilities = engine.mixture.probabilities(words)[scored]
        with np.errstate(divide="ignore"):
            bits = -np.log2(probabilities, dtype=np.float64)
        unknown = words[scored] == UNK
        if vocabulary.closed:
            bits[unknown] = 0
        known_bits += float(bits[~unknown].sum())
        oov_bits += float(bits[unknown].sum())
        zeros += int(np.isinf(bits).sum())
        tokens += len(bits)
        oov += int(unknown.sum())
        sentences += int((words == EOS).sum())
        characters += len(block)
    if not tokens:
        raise PredictorError("there is no text to evaluate")

    total_bits = known_bits + oov_bits
    known_tokens = tokens - oov
    entropy = total_bits / (known_tokens if vocabulary.closed else tokens)
    evaluation = Evaluation(
        perplexity=math.exp2(entropy),
        cross_entropy=entropy,
        bits_per_character=total_bits / characters,
        perplexity_without_oov=math.exp2(known_bits / known_tokens),
        oov_rate=oov / (tokens - sentences),
        oov=oov,
        tokens=tokens,
        sentences=sentences,
        zero_probabilities=zeros,
    )
    if engine.normalized:
        return evaluation
    return replace(
        evaluation,
        perplexity=None,
        cross_entropy=None,
        bits_per_character=None,
        perplexity_without_oov=None,
    )
