"""The pages that the board has, and the rows and cells that a page is made of."""

from collections.abc import Callable
from enum import Enum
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


class Page(Enum):
    """A page of the board. Its value is its title."""

    MAIN = ""
    SYMBOLS = "Digits and symbols."
    URGENT = "Urgent: spoken at once."
    CATEGORIES = "Phrases."
    PHRASES = "Choose a phrase."
    REMOVE = "Remove which saved phrase?"
    EARLIER = "Earlier messages."
    WORDS = "Change which word?"
    WORD = "Change it how?"
    SHARE = "Share the message."
    OPTIONS = "Options."
    PROBLEMS = "For a carer to mend."
    FORGET = "Forget which word?"
    FORGET_ALL = "Forget every learnt word and message?"
    QUIT = "Quit? Someone may have to start the board again."
    PAUSED = "Paused."
    LARGE = "Shown in place of speech."
    CALLING = "Calling. Any press stops it."


LARGE_PAGES = (Page.LARGE, Page.CALLING)  # These show a text in large letters, for others to read.
TYPING_PAGES = (Page.MAIN, Page.SYMBOLS)  # On these, an ordinary key writes in the message.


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
