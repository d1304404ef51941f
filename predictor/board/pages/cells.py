"""What a page is made of."""

from collections.abc import Callable
from typing import Literal, NamedTuple

_SPOKEN = {
    " ": "space",
    ".": "full stop",
    ",": "comma",
    "?": "question mark",
    "'": "apostrophe",
    "!": "exclamation mark",
    ":": "colon",
    ";": "semicolon",
    "-": "hyphen",
    '"': "quote",
    "(": "open bracket",
    ")": "close bracket",
    "/": "slash",
    "_": "underscore",
}


class Cell(NamedTuple):
    label: str
    action: Callable[[], object]
    kind: Literal["action", "word", "letter", "reply", "fix"] = "action"  # It sets the colour.

    @property
    def cue(self) -> str:
        """What is spoken when the highlight reaches it."""
        return _SPOKEN.get(self.label, self.label).replace("→", "to").lstrip("…")


class Row(NamedTuple):
    cells: list[Cell]
    name: str = ""  # Its spoken cue, if not its cells' own.
    slots: int = 0  # Places to leave, so that cells keep their size when there are fewer.

    @property
    def cue(self) -> str:
        if self.name and len(self.cells) > 1:
            return self.name
        return ", ".join(cell.cue for cell in self.cells)
