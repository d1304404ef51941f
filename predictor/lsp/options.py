"""What the command line chose, which both processes follow."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from predictor.settings import Settings, load_with_explicit

if TYPE_CHECKING:
    from predictor.prediction.engine import Engine


@dataclass(frozen=True)
class Options:
    model: str | None = None
    smoothing: str | None = None
    mix: list[str] | None = None
    config: str | None = None
    learn: bool = False

    def settings(self) -> tuple[Settings, dict[str, Any]]:
        """The settings, and the table of those that no project overrides."""
        alone = self.model is not None and self.mix is None
        return load_with_explicit(self.config, None, alone=alone)

    def engine(self, settings: Settings) -> "Engine":
        from predictor.prediction.engine import assemble, open_model

        return assemble(settings, open_model(settings, self.model), self.smoothing, self.mix)
