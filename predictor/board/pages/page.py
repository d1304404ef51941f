"""The pages that the board has, and the rows and cells that a page is made of."""

from collections.abc import Callable
from enum import StrEnum, auto
from typing import Literal, NamedTuple, Protocol

from predictor.board.access.scanner import Place
from predictor.editing.editor import Offer

Action = Callable[[], object]
CellKind = Literal["action", "word", "letter", "reply", "fix"]
Role = Literal[
    "plain",
    "stop",
    "words",
    "phrases",
    "letters",
    "groups",
    "marks",
    "edits",
    "replies",
    "commands",
]


class Page(StrEnum):
    """A page of the board. Its value is its id."""

    MAIN = auto()
    SPELL = auto()
    MENU = auto()
    SYMBOLS = auto()
    ACCENTS = auto()
    FORMS = auto()
    URGENT = auto()
    CATEGORIES = auto()
    PHRASES = auto()
    ANSWERS = auto()
    STORIES = auto()
    STORY = auto()
    REMOVE = auto()
    EARLIER = auto()
    WORDS = auto()
    WORD = auto()
    SHARE = auto()
    OPTIONS = auto()
    PROBLEMS = auto()
    FORGET = auto()
    FORGET_ALL = auto()
    QUIT = auto()
    PAUSED = auto()
    LARGE = auto()
    CALLING = auto()


LARGE_PAGES = (Page.LARGE, Page.CALLING)  # These show a text in large letters, for others to read.
TYPING_PAGES = (Page.MAIN, Page.SPELL, Page.SYMBOLS)  # On these, an ordinary key writes.


class View(NamedTuple):
    """A page, with all that holds only while it is open."""

    page: Page = Page.MAIN
    topic: str = ""  # The name of the phrases or answers, the letter to accent, or the large text.
    first: int = 0  # How far a list has been paged.
    word: tuple[int, int] = (0, 0)  # Where the word being changed is in the message.
    is_turned: bool = False  # Whether large text is upside down, for someone opposite.
    is_adding: bool = False  # Whether a chosen text goes into the message, and is not spoken.
    branch: str = ""  # The answer whose choices are on show.
    is_in_story: bool = False  # Whether large text came from the story, which then goes on.


class Cell(NamedTuple):
    id: str
    label: str
    spoken: str  # When the highlight reaches it.
    kind: CellKind  # It sets the colour.
    action: Action
    offer: Offer | None = None  # What it adds to the message, if it was predicted.


class Row(NamedTuple):
    cells: list[Cell]
    name: str = ""  # Its spoken cue, if not its cells' own.
    slots: int = 0  # Places to leave, so that cells keep their size when there are fewer.
    role: Role = "plain"

    @property
    def cue(self) -> str:
        if self.name and len(self.cells) > 1:
            return self.name
        return ", ".join(cell.spoken for cell in self.cells)


def cells_by_place(rows: list[Row]) -> dict[Place, Cell]:
    """In reading order."""
    return {
        (number, column): cell
        for number, row in enumerate(rows)
        for column, cell in enumerate(row.cells)
    }


class Paged(Protocol):
    """Makes a page of a list: a top row with `others`, and `height` of the rows at a time."""

    def __call__(self, rows: list[Row], *others: Cell, height: int) -> list[Row]: ...
