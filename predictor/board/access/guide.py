"""Guided access: some cells are lit, and each press or wait says whether the wanted one is."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

from predictor.board.access.questions import EVEN, Choice, Question
from predictor.board.access.switch_keys import is_timed
from predictor.settings import AacSettings

# With one switch more is lit, since a press is quicker than a wait, and the first wait is longest.
_TIMED, _TIMED_AT_FIRST = 0.57, 0.68
_WAITS = 4  # In a row, after which the board makes sure that someone is still answering.
_TOO_SOON = 0.25  # Seconds, and at most that share of the interval. Nobody reacts so quickly.
_USUAL_SLIPS = 0.05
_FEWEST_SLIPS, _MOST_SLIPS = 0.02, 0.2
_ANSWERS_ASSUMED = 100  # The usual rate counts as so many of the person's own answers.
_MEMORY = 0.995  # What a selection's answers still count for, at each later one.


class SlipRate:
    """How often this person's answers are wrong, judged by the cells that they then take."""

    def __init__(self) -> None:
        self._answers = float(_ANSWERS_ASSUMED)
        self._slips = _USUAL_SLIPS * _ANSWERS_ASSUMED

    @property
    def value(self) -> float:
        return min(max(self._slips / self._answers, _FEWEST_SLIPS), _MOST_SLIPS)

    def note(self, answers: int, slips: int) -> None:
        self._answers = _MEMORY * self._answers + answers
        self._slips = _MEMORY * self._slips + slips


class Guide:
    """With one switch, a wait is a no. Waits alone never take a cell: they put it to sleep."""

    def __init__(self, settings: AacSettings, clock: Callable[[], float]) -> None:
        self.settings = settings
        self.slips = SlipRate()
        self.question = Question((), _USUAL_SLIPS, EVEN)
        self.asleep = False  # Then nothing is lit, and a press only wakes it.
        self.turn = 0  # Counts starts and presses. A press on an earlier turn's marks is stale.
        self._clock = clock
        self._waited_for: list[frozenset[Hashable]] = []  # What was lit, since the last press.
        self._missed: tuple[Question, float] | None = None  # The last that timed out, and when.
        self._due = 0.0  # When a wait becomes a no.

    @property
    def has_only_waited(self) -> bool:
        """Whether the marks have moved on since they started, and no switch has been pressed."""
        return 0 < len(self._waited_for) == len(self.question.answers)

    def start(self, choices: Sequence[Choice], *, asleep: bool = False) -> None:
        settings = self.settings
        first, later = (_TIMED_AT_FIRST, _TIMED) if is_timed(settings) else (EVEN, EVEN)
        question = Question(choices, self.slips.value, first).asked()
        self.asleep = asleep
        self._ask_after_press(replace(question, lit_share=later))
        self._due += settings.first_extra + settings.after_selection

    def keep_place(self, choices: Sequence[Choice]) -> None:
        """Take in a changed board. A cell keeps its mark, since a press may be on its way."""
        lit = self.question.lit
        self.question = self.question.among(choices)
        if not self.question.lit <= lit:
            self._due = max(self._due, self._clock() + self.settings.interval)

    def answer(self, is_lit: bool, seen: Question | None = None) -> Choice | None:
        """The choice that this press takes, if any. `seen` is what the screen had on show."""
        choices = self.question.choices
        question = self._answered(seen or self.question)
        if self.asleep:
            self.start(choices)
        elif is_lit and (taken := question.taken_by_yes):
            slips = sum(not answer.fits(taken) for answer in question.answers)
            self.slips.note(len(question.answers) + 1, slips)
            return taken
        else:
            self._ask_after_press(question.after(is_lit).among(choices))
        return None

    def tick(self) -> bool:
        """Returns whether the marks have changed."""
        if self.asleep or not is_timed(self.settings) or self._clock() < self._due:
            return False
        self._waited_for.append(self.question.lit)
        self._missed = self.question, self._clock()
        question = self.question.after(is_lit=False)
        never_lit = frozenset(choice.key for choice in question.choices)
        never_lit = never_lit.difference(*self._waited_for)
        is_in_doubt = len(self._waited_for) >= _WAITS
        if is_in_doubt and not never_lit:
            self.start(question.choices, asleep=True)
            return True
        if is_in_doubt and not question.alone:
            question = replace(question, lit=never_lit)
        self.question = question
        self._due = self._clock() + self.settings.interval
        return True

    def _answered(self, shown: Question) -> Question:
        """A press just after the marks have moved on was a late answer to those before."""
        if self._missed is None or shown.answers != self.question.answers:
            return shown
        missed, time = self._missed
        is_late = self._clock() - time < _TOO_SOON * min(self.settings.interval, 1)
        return missed if is_late else shown

    def _ask_after_press(self, question: Question) -> None:
        self.question = question
        self.turn += 1
        self._waited_for = []
        self._missed = None
        # It must outlast the guard, or it could never be answered with a yes.
        interval = self.settings.interval
        self._due = self._clock() + max(interval, self.settings.guard + interval / 2)
