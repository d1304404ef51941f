"""List the installed models, checkers, file formats and commands; * marks those in use."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from predictor import paths
from predictor.cli import options
from predictor.cli.output import print_json, print_table

if TYPE_CHECKING:
    from predictor.registry import Registry
    from predictor.settings import Settings


def configure(parser: ArgumentParser) -> None:
    options.add_json(parser)
    options.add_config(parser)


def run(args: Namespace) -> None:
    from predictor.registry import installed
    from predictor.settings import load_settings

    settings = load_settings(args.config)
    registry = installed()
    registry.check(settings)
    plugins = _configurable(registry, settings)
    formats = [
        {"name": name, "description": _description(type(each)), "patterns": list(each.patterns)}
        for name, each in sorted(registry.formats.items())
    ]
    commands = [
        {"name": name, "description": _description(each)}
        for name, each in sorted(registry.commands.items())
    ]
    own = paths.home() / "config.toml"
    if args.json:
        found = {"plugins": plugins, "formats": formats, "commands": commands}
        print_json({**found, "failed": registry.failed, "config": str(own)})
        return
    rows = []
    for plugin in plugins:
        mark = "*" if plugin["active"] else ""
        rows.append([mark, plugin["name"], plugin["kind"], plugin["description"]])
    rows += [["", each["name"], "format", each["description"]] for each in formats]
    rows += [["", each["name"], "command", each["description"]] for each in commands]
    print_table(rows)
    print(f"\nYour settings go in {own}\nThe defaults are in {paths.DEFAULT_CONFIG}")


def _configurable(registry: "Registry", settings: "Settings") -> list[dict[str, Any]]:
    """The smoothers, the mixins and then the checkers, each by name."""
    active = [settings.model.smoothing, *settings.model.mix]

    def describe(name: str, kind: str, plugin: Any) -> dict[str, Any]:
        return {
            "name": name,
            "kind": kind,
            "active": name in active,
            "description": _description(type(plugin)),
            "settings": asdict(plugin),
        }

    described = []
    for name in sorted(registry.smoothers):
        described.append(describe(name, "smoother", registry.smoother(name, settings.plugins)))
    for name in sorted(registry.mixins):
        described.append(describe(name, "mixin", registry.mixin(name, settings.plugins)))
    for name, checker in sorted(registry.checkers.items()):
        if any(map(settings.correct.wants, checker.kinds)):
            active.append(name)
        described.append(describe(name, "checker", registry.checker(name, settings.plugins)))
        described[-1]["description"] += f" Kinds: {', '.join(checker.kinds)}."
    return described


def _description(plugin: type) -> str:
    """The first line of its docstring."""
    return (plugin.__doc__ or "").strip().partition("\n")[0]
