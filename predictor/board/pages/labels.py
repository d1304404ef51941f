"""The board's own words, which are data: its labels, cues and titles, each by its id."""

import tomllib
from functools import cache
from typing import NamedTuple

from predictor import paths

REPLIES = ("help", "yes", "no")
KEY = "key:"  # Starts the id of a cell that types the rest of that id.
GROUP = "group:"  # Starts the id of a key that stands for each letter in the rest of that id.
TEXT = "text:"  # Starts the id of a cell that holds a person's own word or phrase.


class Labels(NamedTuple):
    labels: dict[str, str]
    spoken: dict[str, str]
    rows: dict[str, str]
    titles: dict[str, str]

    def label_of(self, cell: str) -> str:
        """A key is labelled with its character, unless that has a name."""
        if cell.startswith(KEY):
            return self.labels.get(cell, cell.removeprefix(KEY))
        return self.labels[cell]

    def spoken_for(self, cell: str) -> str:
        return self.spoken.get(cell) or self.label_of(cell)


@cache
def english_labels() -> Labels:
    return Labels(**tomllib.loads((paths.ENGLISH / "board.toml").read_text("utf-8")))
