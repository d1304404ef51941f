"""Guided access on the board's own pages: its cells as the guide's choices, and their marks."""

from collections import Counter
from collections.abc import Callable, Hashable
from typing import NamedTuple

from predictor.board.access.guide import Guide
from predictor.board.access.questions import Choice, Question
from predictor.board.access.scanner import Place
from predictor.board.conversation import Conversation
from predictor.board.pages.chances import Habits
from predictor.board.pages.page import Cell, Page, Row, cells_by_place

_VITAL = ("help", "undo")
# The least chances of what must be quick when it is needed, however seldom that is.
_LEAST = {"help": 0.02, "undo": 0.02, "urgent": 0.012, "stop": 0.3}
_FINAL = ("speak", "go-on", "start-again")
_FINAL_PAGES = (Page.SHARE, Page.FORGET, Page.FORGET_ALL, Page.QUIT)
_HARMLESS = ("back", "more", "urgent", "stop", "save-as-phrase")


class Marks(NamedTuple):
    lit: frozenset[Place]
    alone: Cell | None  # The lit cell, if only one is.
    is_repeated: bool  # Whether it has had one yes, and waits for the second.


class Guiding:
    def __init__(self, conversation: Conversation, clock: Callable[[], float]) -> None:
        self.guide = Guide(conversation.settings, clock)
        self._talk = conversation
        self._habits = Habits(conversation)
        self._places: dict[Hashable, Place] = {}
        self._cells: dict[Hashable, Cell] = {}  # With any that went while this one was sought.

    @property
    def marks(self) -> Marks | None:
        """None while no press is an answer."""
        question = self.guide.question
        if self.guide.asleep or self._talk.page is Page.CALLING:
            return None
        lit = frozenset(self._places[key] for key in question.lit)
        alone = question.alone
        return Marks(lit, self._cells[alone.key] if alone else None, question.is_repeated)

    def start(self, rows: list[Row], *, asleep: bool = False) -> None:
        self._cells = {}
        self.guide.settings = self._talk.settings
        self.guide.start(self._choices(rows), asleep=asleep)

    def keep_place(self, rows: list[Row]) -> None:
        had_words = any(cell.offer for cell in self._cells.values())
        has_words = any(cell.offer for row in rows for cell in row.cells)
        if has_words and not had_words and not self.guide.question.answers:
            self.start(rows, asleep=self.guide.asleep)  # The model has loaded.
        else:
            self.guide.keep_place(self._choices(rows))

    def answer(self, is_lit: bool, seen: Question | None = None) -> Cell | None:
        """The cell that this press takes, if any."""
        choice = self.guide.answer(is_lit, seen)
        if choice is None:
            return None
        cell = self._cells[choice.key]
        self._habits.note(cell)
        if cell.id == "undo":
            self.guide.slips.note(answers=0, slips=1)
        return cell

    def _choices(self, rows: list[Row]) -> list[Choice]:
        cells = cells_by_place(rows)
        chances = self._habits.chances(list(cells.values()))
        repeats = Counter[str]()
        self._places = {}
        choices = []
        for (place, cell), chance in zip(cells.items(), chances, strict=True):
            repeats[cell.id] += 1
            key = cell.id, repeats[cell.id]
            self._places[key] = place
            self._cells[key] = cell
            chance = max(chance, _LEAST.get(cell.id, 0))
            choices.append(Choice(key, place[0], chance, self._is_final(cell), cell.id in _VITAL))
        return choices

    def _is_final(self, cell: Cell) -> bool:
        """Whether it speaks, or does something else that Undo cannot take back."""
        if cell.id in _HARMLESS:
            return False
        return cell.kind == "reply" or cell.id in _FINAL or self._talk.page in _FINAL_PAGES
