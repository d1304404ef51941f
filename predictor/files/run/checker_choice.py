"""Which checker a command asks for, in a form that another process can load too."""

from typing import TYPE_CHECKING, NamedTuple

from predictor.prediction.loading import ModelChoice
from predictor.settings import Settings

if TYPE_CHECKING:
    from predictor.checking.checker import Checker


class CheckerChoice(NamedTuple):
    model: ModelChoice
    settings: Settings
    thorough: bool = False

    def load(self) -> "Checker":
        from predictor.checking.checker import Checker

        checker = Checker(self.model.engine(self.settings))
        return checker.thorough if self.thorough else checker
