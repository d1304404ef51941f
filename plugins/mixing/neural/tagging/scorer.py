"""The scorer that a checker is given, through which the grammar checker finds the tagger."""

import logging
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ..folder import MANIFEST, check
from ..network import Network
from ..scoring import SentenceScorer

if TYPE_CHECKING:
    from .network import TaggerNetwork


class TaggingScorer(SentenceScorer):
    def __init__(self, network: Network, folder: Path, threads: int) -> None:
        super().__init__(network)
        self._folder, self._threads = folder, threads

    def tagger(self) -> "TaggerNetwork | None":
        """None if it is not installed, as in a folder that an earlier release made."""
        return self._tagger

    @cached_property
    def _tagger(self) -> "TaggerNetwork | None":
        from .network import TaggerNetwork

        if not (self._folder / MANIFEST).is_file():
            logging.getLogger("predictor").warning(
                "grammar is checked the quick way only; `predictor neural install` adds its tagger"
            )
            return None
        check(self._folder)
        return TaggerNetwork(self._folder, self._threads)
