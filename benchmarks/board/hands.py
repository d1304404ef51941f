"""How a simulated user reaches a cell: by pointing, or with one switch or two."""

from random import Random

from predictor.board.access.scanner import EXIT, Place
from predictor.board.access.switch_keys import is_timed
from predictor.board.controller import Controller
from predictor.board.pages.page import Page

_TICK = 0.05
REACTION = 0.4  # Seconds from seeing the board change to pressing.


class Clock:
    now = 0.0

    def __call__(self) -> float:
        return self.now


class Hand:
    """With the chance `slips`, it does the other thing: the other switch, or a press or a wait."""

    def __init__(self, board: Controller, clock: Clock, slips: float) -> None:
        self.presses = 0
        self.steps = 0  # The times that the user had to judge what was lit.
        self._board = board
        self._clock = clock
        self._slips = slips
        self._random = Random(0)

    def move_towards(self, place: Place) -> None:
        """Make one press, or wait for one step."""
        board = self._board
        self.steps += 1
        if board.talk.settings.access == "direct":
            self._pass(REACTION)
            self.presses += 1
            board.point(place)
        elif self._should_select(place) != (self._random.random() < self._slips):
            self._press(is_select=True)
        elif is_timed(board.talk.settings):
            self._wait()
        else:
            self._press(is_select=False)

    def _should_select(self, place: Place) -> bool:
        board = self._board
        if board.is_guided:
            return board.marks is None or place in board.marks.lit
        row, column = place
        if board.asleep or board.scanner.row != row:
            return board.asleep or board.scanner.column == EXIT
        return board.scanner.column in (None, column)

    def _press(self, *, is_select: bool) -> None:
        board = self._board
        self._pass(REACTION)
        self.presses += 1
        if is_select:
            board.press_select()
        else:
            board.press_step()
        while board.is_undecided:
            self._pass(_TICK)

    def _wait(self) -> None:
        board = self._board

        def seen() -> object:
            return board.scanner.row, board.scanner.column, board.guiding.guide.question.answers

        before = seen()
        while seen() == before and not (board.asleep or board.talk.page is Page.CALLING):
            self._pass(_TICK)

    def _pass(self, seconds: float) -> None:
        self._clock.now = round(self._clock.now + seconds, 3)
        self._board.tick()
