"""Offline word prediction and context-aware spelling correction.

The names here, `predictor.hooks` and `predictor.testing` are the public API.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from predictor.errors import PredictorError

if TYPE_CHECKING:
    from predictor.api import Predictor
    from predictor.prediction.suggesting.suggester import Suggestion
    from predictor.text.findings import Finding
    from predictor.toolkit.evaluation import Evaluation
    from predictor.toolkit.sentences import Score
    from predictor.training.options import Corpus
    from predictor.training.trainer import train

__all__ = [
    "Corpus",
    "Evaluation",
    "Finding",
    "Predictor",
    "PredictorError",
    "Score",
    "Suggestion",
    "train",
]

# Imported on use, so that `predictor --help` does not wait for NumPy.
_HOMES = {
    "Corpus": "training.options",
    "Evaluation": "toolkit.evaluation",
    "Finding": "text.findings",
    "Predictor": "api",
    "Score": "toolkit.sentences",
    "Suggestion": "prediction.suggesting.suggester",
    "train": "training.trainer",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'predictor' has no attribute '{name}'")
        return getattr(import_module(f"predictor.{_HOMES[name]}"), name)
