"""Calling an expert and checking its answer, so that a faulty plugin is reported by name."""

from typing import Protocol, cast

import numpy as np

from predictor.errors import PredictorError, blaming
from predictor.hooks import BOS, GAP, Estimate, Expert, Probe
from predictor.ngrams.arrays import Array
from predictor.ngrams.lexicon import Lexicon


class ScoresTogether(Protocol):
    """A built-in expert that can score many documents at once. It is no part of the contract."""

    def score_together(self, documents: Array, starts: Array, probe: Probe) -> Estimate:
        """Exactly what each document would get alone. They lie end to end, from their `starts`."""


def predicted(name: str, expert: Expert, document: Array, lexicon: Lexicon) -> tuple[Array, float]:
    """The probability of each word number next, and the strength."""
    with blaming(f"'{name}' failed to predict"):
        probability, strength = _estimate(name, "predict", expert.predict(document))
        strength = float(strength)
    if not strength:
        return np.zeros(0), 0.0
    if probability.ndim != 1 or len(probability) > len(lexicon):
        raise PredictorError(
            f"'{name}' gave an array of shape {probability.shape} from predict; "
            f"it must have one axis, of at most the lexicon's {len(lexicon)} words"
        )
    return probability, strength


def scored(name: str, expert: Expert, document: Array, probe: Probe) -> Array:
    """The probabilities and then the strengths for the probe's words: (2, words)."""
    with blaming(f"'{name}' failed to score"):
        probability, strength = _estimate(name, "score", expert.score(document, probe))
    return _checked(name, probability, strength, probe)


def scored_together(
    name: str, expert: Expert, documents: Array, starts: Array, probe: Probe
) -> Array:
    """As `scored`, for documents that lie end to end. The probe takes them in their order."""
    if hasattr(expert, "score_together"):
        with blaming(f"'{name}' failed to score"):
            answer = cast("ScoresTogether", expert).score_together(documents, starts, probe)
        return _checked(name, *answer, probe)
    owners = starts.searchsorted(probe.places, "right") - 1
    scores = []
    for owner, document in enumerate(np.split(documents, starts[1:])):
        own = slice(*owners.searchsorted([owner, owner + 1]))
        if own.stop > own.start:
            part = Probe(probe.words[own], probe.places[own] - starts[owner])
            scores.append(scored(name, expert, document, part))
    return np.hstack(scores)


def _checked(name: str, probability: Array, strength: Array | float, probe: Probe) -> Array:
    scores = np.empty((2, len(probe.words)), np.float32)
    try:
        scores[0] = probability
        scores[1] = strength
    except (TypeError, ValueError):
        raise PredictorError(
            f"'{name}' gave arrays of shapes {probability.shape} and {np.shape(strength)} from "
            f"score; it must answer for each of the probe's {len(probe.words)} words"
        ) from None
    if not np.isfinite(scores.sum()):
        # What has no strength, or is not asked for, may be anything.
        is_ignored = (scores[1] == 0) | (probe.words == GAP) | (probe.words == BOS)
        scores[:, is_ignored] = 0
        require_finite(name, "score", scores)
    return scores


def require_finite(name: str, method: str, values: Array) -> None:
    if not np.isfinite(values).all():
        raise PredictorError(f"'{name}' gave NaN or infinity from {method}")


def _estimate(name: str, method: str, answer: object) -> tuple[Array, Array | float]:
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        kind = type(answer).__name__
        raise PredictorError(f"'{name}' gave {kind} from {method}; it must give an Estimate")
    return np.asarray(answer[0]), answer[1]
