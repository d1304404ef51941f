"""Finding the installed plugins and giving them their settings."""

import inspect
from collections.abc import Container, Mapping
from functools import cache
from importlib.metadata import entry_points
from typing import Any, TypeVar

import pluggy

from predictor import hooks
from predictor.commands import COMMANDS
from predictor.errors import PredictorError, log, nearest
from predictor.hooks import Command, Format, Mixin, Smoother
from predictor.settings import Settings
from predictor.validation import build

Options = Mapping[str, Mapping[str, Any]]
P = TypeVar("P", bound=Smoother | Mixin)


class _Specs:
    """Only the hooks, so that pluggy need not inspect the whole module for each plugin."""

    predictor_smoothers = staticmethod(hooks.predictor_smoothers)
    predictor_mixins = staticmethod(hooks.predictor_mixins)
    predictor_formats = staticmethod(hooks.predictor_formats)
    predictor_commands = staticmethod(hooks.predictor_commands)


class Registry:
    def __init__(self) -> None:
        self.smoothers: dict[str, type[Smoother]] = {}
        self.mixins: dict[str, type[Mixin]] = {}
        self.formats: dict[str, Format] = {}  # In the order in which they are tried on a file.
        self.commands: dict[str, type[Command]] = {}
        self.failed: dict[str, str] = {}
        # Ours come first, so that a name clash is blamed on the newcomer.
        for entry in sorted(
            entry_points(group="predictor"),
            key=lambda entry: not entry.value.startswith("predictor_plugins."),
        ):
            try:
                self.register(entry.load())
            except (Exception, SystemExit) as error:
                self.failed[entry.name] = f"{type(error).__name__}: {error}"
                log.warning("skipped plugin '%s': %s", entry.name, self.failed[entry.name])

    def register(self, plugin: object) -> None:
        # A manager each, so that one plugin's fault cannot stop the call to the others.
        manager = pluggy.PluginManager("predictor")
        manager.add_hookspecs(_Specs)
        manager.register(plugin)
        manager.check_pending()
        models = {*self.smoothers, *self.mixins}
        smoothers = _named(manager.hook.predictor_smoothers(), Smoother, models)
        mixins = _named(manager.hook.predictor_mixins(), Mixin, models)
        formats = _named(manager.hook.predictor_formats(), Format, self.formats)
        commands = _named(manager.hook.predictor_commands(), Command, {*COMMANDS, *self.commands})
        # A newcomer's formats are tried first, so that it can take a kind of file over.
        self.formats = {name: cls() for name, cls in formats.items()} | self.formats
        self.smoothers |= smoothers
        self.mixins |= mixins
        self.commands |= commands

    def check(self, settings: Settings) -> None:
        """Fail on a fault in any plugin's name or settings, whether or not it is in use."""
        options = settings.plugins
        known: dict[str, type[Smoother | Mixin]] = {**self.smoothers, **self.mixins}
        for name in sorted(options.keys() - self.failed.keys()):
            self._make(known, "plugin", name, options)
        for name in sorted(set(settings.model.mix) - self.failed.keys()):
            self.mixin(name, {})
        if settings.model.smoothing not in self.failed:
            self.smoother(settings.model.smoothing, {})

    def smoother(self, name: str, options: Options) -> Smoother:
        return self._make(self.smoothers, "smoother", name, options)

    def mixin(self, name: str, options: Options) -> Mixin:
        return self._make(self.mixins, "mixing plugin", name, options)

    def _make(self, known: Mapping[str, type[P]], kind: str, name: str, options: Options) -> P:
        if name not in known:
            if name in self.failed:
                raise PredictorError(f"the {kind} '{name}' failed to load; choose another")
            raise PredictorError(f"unknown {kind} '{name}'; {nearest(name, known)}")
        return build(known[name], options.get(name, {}), f"plugins.{name}.")


def _named(results: list[Any], base: type, taken: Container[str]) -> dict[str, Any]:
    offered = [cls for result in results for cls in result]
    for cls in offered:
        if not (isinstance(cls, type) and issubclass(cls, base)) or inspect.isabstract(cls):
            raise TypeError(f"{cls!r} is not a complete {base.__name__} class")
        if (name := vars(cls).get("name")) is None:
            raise TypeError(f"{cls.__name__} has no name")
        if name in taken:
            raise ValueError(f"the name '{name}' is taken")
    return {cls.name: cls for cls in offered}


@cache
def installed() -> Registry:
    return Registry()
