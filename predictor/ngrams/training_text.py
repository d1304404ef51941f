"""The training text, as a mixing plugin sees it."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

from predictor.ngrams.arrays import Array
from predictor.ngrams.counts import Level


class TrainingText(ABC):
    """One of the corpora that a model is being trained on."""

    name: str
    weight: float  # The corpora's weights add up to 1.
    frequency: Array  # How often each word number occurs.

    @abstractmethod
    def __iter__(self) -> Iterator[Array]:
        """Word numbers, a run of whole sentences at a time, in the order of the text."""

    @abstractmethod
    def count(self, min_counts: Sequence[int], renumbering: Array | None = None) -> list[Level]:
        """N-gram counts up to order `len(min_counts)`, within the memory budget.

        With `renumbering`, word w is counted as `renumbering[w]`; 0, 1 and 2 must stay as they are.
        """
