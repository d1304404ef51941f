"""Putting a model, its smoother and the mixing plugins together, as the settings say."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from predictor import paths
from predictor.errors import PredictorError, log, nearest
from predictor.hooks import Expert, Mixin, Setup, Smoother
from predictor.ngrams.lexicon import Lexicon
from predictor.ngrams.model import Model
from predictor.ngrams.table import Table
from predictor.prediction.mixture import Mixture, TableExpert
from predictor.prediction.tables import tables_of
from predictor.registry import installed
from predictor.settings import Settings


@dataclass(eq=False)
class Engine:
    settings: Settings
    model: Model
    smoother: Smoother
    tables: dict[str, Table]
    mixins: list[Mixin]
    mixture: Mixture
    plugin_experts: dict[str, Expert]  # Those without weight too, which the mixture leaves out.
    skipped: dict[str, str] = field(default_factory=dict)  # Why each plugin failed to load.

    def experts_with(self, method: str) -> dict[str, Expert]:
        """Those that have their own version of an optional method."""
        return {
            name: expert
            for name, expert in self.plugin_experts.items()
            if getattr(type(expert), method) is not getattr(Expert, method)
        }

    @property
    def normalized(self) -> bool:
        return self.smoother.normalized if self.model.holds_counts else self.model.normalized


def open_model(settings: Settings, path: paths.StrPath | None = None) -> Model:
    return Model.load(Path(path or settings.model.path or paths.DEFAULT_MODEL))


def choose_smoother(settings: Settings, model: Model, name: str | None) -> Smoother:
    registry = installed()
    registry.check(settings)
    if name and not model.holds_counts:
        raise PredictorError(f"{model.path} is already smoothed; leave out --smoothing")
    return registry.smoother(name or model.smoothing or settings.model.smoothing, settings.plugins)


def assemble(
    settings: Settings,
    model: Model,
    smoothing: str | None = None,
    mix: Sequence[str] | None = None,
    *,
    keep: bool = True,
) -> Engine:
    """A plugin named in `mix` must load. One that only the settings name is skipped if it fails.

    Without `keep`, the smoothed tables are not cached.
    """
    registry, lexicon = installed(), Lexicon(model.vocabulary)
    smoother = choose_smoother(settings, model, smoothing)
    names = [n for n in settings.model.mix if n not in registry.failed] if mix is None else mix
    mixins, plugins = [], dict[str, tuple[float, Expert]]()
    skipped = {}
    for mixin in [registry.mixin(name, settings.plugins) for name in dict.fromkeys(names)]:
        try:
            plugins |= _load(mixin, model, lexicon)
            mixins.append(mixin)
        except PredictorError as error:
            if mix is not None:
                raise
            skipped[mixin.name] = str(error)
            log.warning("skipped plugin '%s': %s", mixin.name, error)
    if sum(mixin.weight for mixin in mixins) >= 1:
        raise PredictorError("the mixing plugins' weights must add up to less than 1")
    left = 1 - sum(weight for weight, _ in plugins.values())
    weights = {name: left * share for name, share in component_weights(settings, model).items()}
    weights |= {name: weight for name, (weight, _) in plugins.items()}
    tables = tables_of(model, smoother, keep=keep)
    experts: dict[str, Expert] = {
        name: TableExpert(table, lexicon) for name, table in tables.items()
    }
    experts |= {name: expert for name, (weight, expert) in plugins.items() if weight}
    mixture = Mixture(
        lexicon, experts, weights, settings.model.inertia if settings.model.adapt else None
    )
    loaded = {name: expert for name, (_, expert) in plugins.items()}
    return Engine(settings, model, smoother, tables, mixins, mixture, loaded, skipped)


def component_weights(settings: Settings, model: Model) -> dict[str, float]:
    chosen = settings.model.weights
    if model.path != Path(settings.model.path or paths.DEFAULT_MODEL):
        # The settings may be meant for the usual model, and this is another.
        chosen = chosen if chosen.keys() == model.weights.keys() else {}
    for name in chosen.keys() - model.weights.keys():
        raise PredictorError(
            f"model.weights: no component '{name}'; {nearest(name, model.weights)}"
        )
    weights = model.weights | chosen
    if not (total := sum(weights.values())):
        raise PredictorError("model.weights: at least one must be above 0")
    return {name: weight / total for name, weight in weights.items()}


def _load(mixin: Mixin, model: Model, lexicon: Lexicon) -> dict[str, tuple[float, Expert]]:
    """The plugin's experts and their weights, as NAME or NAME/PART."""
    if mixin.name in model.weights:
        raise PredictorError(f"the model has a component named '{mixin.name}' too")
    try:
        loaded = mixin.load(Setup(lexicon, model.plugin_data(mixin.name), paths.home()))
    except PredictorError:
        raise
    except Exception as error:
        raise PredictorError(f"'{mixin.name}' failed to start: {error!r}") from error
    if isinstance(loaded, Expert):
        return {mixin.name: (mixin.weight, loaded)}
    scale = mixin.weight / (sum(share for share, _ in loaded.values()) or 1)
    return {f"{mixin.name}/{part}": (scale * share, e) for part, (share, e) in loaded.items()}
