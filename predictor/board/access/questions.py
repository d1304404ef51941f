"""Finding one cell by asking, again and again, whether it is among those that are lit.

Any answer may be a slip, so it only makes the other cells less likely. A cell is taken by a yes
while it alone is lit, and it is lit alone only when that yes would make it sure enough.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, combinations
from typing import NamedTuple

EVEN = 0.5
_SURE = 0.85  # The least probability of a cell that is taken.
_WORTH_ASKING = 0.68  # Of the share that should be lit, a cell needs so much to be lit alone.
_RAGGED = 0.01  # How much less even a split may be, for each end that it moves to that of a row.
_INVERTED = 0.2  # And how much less, for the likeliest cell to be lit.
_CHANGE_OF_MIND = 0.003  # The chance, at each answer, that another cell is now wanted.
_ANSWERS_KEPT = 40
# A vital cell is lit alone after so many answers in a row that fit it: from the start, and later.
_FROM_THE_START, _LATER = 3, 4


class Choice(NamedTuple):
    key: Hashable  # It stays the same when the cell moves.
    row: int
    chance: float
    is_final: bool = False  # It cannot be taken back, so it needs two yeses in a row.
    is_vital: bool = False  # It is offered alone after a few answers, however unlikely it is.


class Answer(NamedTuple):
    lit: frozenset[Hashable]
    is_yes: bool

    def fits(self, choice: Choice) -> bool:
        return (choice.key in self.lit) == self.is_yes


@dataclass(frozen=True)
class Question:
    choices: Sequence[Choice]  # In reading order.
    slips: float  # The share of answers that are taken to be wrong.
    lit_share: float  # Of the probability, how much to light.
    lit: frozenset[Hashable] = frozenset()
    answers: tuple[Answer, ...] = ()  # To the questions before this one.
    is_repeated: bool = False  # Whether it asks for the second yes.

    @property
    def alone(self) -> Choice | None:
        """The choice that is lit, if only one is."""
        lit = [choice for choice in self.choices if choice.key in self.lit]
        return lit[0] if len(lit) == 1 else None

    @property
    def taken_by_yes(self) -> Choice | None:
        alone = self.alone
        return alone if alone and (self.is_repeated or not alone.is_final) else None

    def after(self, is_lit: bool) -> "Question":
        """The next question, after an answer that took no cell."""
        answers = (*self.answers[-_ANSWERS_KEPT:], Answer(self.lit, is_lit))
        following = replace(self, answers=answers, is_repeated=False)
        alone = self.alone
        if alone and is_lit:
            return replace(following, is_repeated=True)
        # If the same cell were lit again, the answer would seem to have been lost.
        return following.asked(refused=alone)

    def among(self, choices: Sequence[Choice]) -> "Question":
        """The same question after cells have come or gone, if it can still be asked.

        A press for the old marks may be on its way, so no other cell is lit alone in their place.
        """
        keys = {choice.key for choice in choices}
        lit = self.lit & keys
        changed = replace(self, choices=choices, lit=lit)
        is_the_same = lit == self.lit or len(lit) > 1
        if is_the_same and lit != keys:
            return changed
        return replace(changed, is_repeated=False).asked(may_be_alone=False)

    def asked(self, refused: Choice | None = None, *, may_be_alone: bool = True) -> "Question":
        """With the cells lit that are most worth asking about."""
        chances = self._chances(refused)
        likeliest = max(range(len(chances)), key=chances.__getitem__)
        if may_be_alone and (vital := self._vital_in_reach()):
            lit: Sequence[Choice] = [vital]
        elif (may_be_alone and chances[likeliest] >= self._least_alone) or len(chances) <= 2:
            lit = [self.choices[likeliest]]
        else:
            lit = self._evenest_run(chances, likeliest)
        return replace(self, lit=frozenset(choice.key for choice in lit))

    @property
    def _odds_of_slip(self) -> float:
        return self.slips / (1 - self.slips)

    @property
    def _least_alone(self) -> float:
        odds_before_yes = _SURE / (1 - _SURE) * self._odds_of_slip
        return max(odds_before_yes / (1 + odds_before_yes), _WORTH_ASKING * self.lit_share)

    def _chances(self, refused: Choice | None) -> list[float]:
        """Each choice's probability after the answers so far, by Bayes' rule."""
        priors = shares([choice.chance for choice in self.choices])
        chances = priors
        for answer in self.answers:
            weighed = [
                chance * (1 if answer.fits(choice) else self._odds_of_slip)
                for choice, chance in zip(self.choices, chances, strict=True)
            ]
            pairs = zip(shares(weighed), priors, strict=True)
            chances = [chance + _CHANGE_OF_MIND * prior for chance, prior in pairs]
        if refused:
            chances[self.choices.index(refused)] = 0
        return shares(chances)

    def _vital_in_reach(self) -> Choice | None:
        """A vital choice that the latest answers fit. One that needs two yeses comes first."""
        if len(self.answers) < _FROM_THE_START:
            return None
        latest = self.answers[-_LATER:]
        vital = [c for c in self.choices if c.is_vital and all(each.fits(c) for each in latest)]
        return max(vital, key=lambda choice: choice.is_final, default=None)

    def _evenest_run(self, chances: Sequence[float], likeliest: int) -> Sequence[Choice]:
        """Two or more neighbours that have the wanted share between them, or nearly."""
        rows = [None, *(choice.row for choice in self.choices), None]
        sums = list(accumulate(chances, initial=0.0))
        ragged = [_RAGGED * (rows[cut] == rows[cut + 1]) for cut in range(len(sums))]

        def cost(run: tuple[int, int]) -> float:
            start, end = run
            unevenness = abs(sums[end] - sums[start] - self.lit_share)
            # If a yes is the quicker answer, it should be that of the likeliest.
            is_inverted = self.lit_share > EVEN and not start <= likeliest < end
            return unevenness + ragged[start] + ragged[end] + _INVERTED * is_inverted

        runs = combinations(range(len(sums)), 2)
        start, end = min((run for run in runs if 1 < run[1] - run[0] < len(chances)), key=cost)
        return self.choices[start:end]


def shares(weights: Sequence[float]) -> list[float]:
    total = sum(weights) or 1
    return [weight / total for weight in weights]
