"""List the installed smoothers, mixing plugins, file formats and commands; * marks those in use."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from predictor import paths
from predictor.cli import options
from predictor.cli.output import print_json, print_table


def configure(parser: ArgumentParser) -> None:
    options.add_json(parser)
    options.add_config(parser)


def run(args: Namespace) -> None:
    from predictor.registry import installed
    from predictor.settings import load_settings

    settings, registry = load_settings(args.config), installed()
    registry.check(settings)
    plugins = [
        {
            "name": name,
            "kind": kind,
            "active": name in (settings.model.smoothing, *settings.model.mix),
            "description": _description(known[name]),
            "settings": asdict(make(name, settings.plugins)),
        }
        for kind, known, make in (
            ("smoother", registry.smoothers, registry.smoother),
            ("mixin", registry.mixins, registry.mixin),
        )
        for name in sorted(known)
    ]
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
    rows = [["*" if p["active"] else "", p["name"], p["kind"], p["description"]] for p in plugins]
    rows += [["", each["name"], "format", each["description"]] for each in formats]
    rows += [["", each["name"], "command", each["description"]] for each in commands]
    print_table(rows)
    print(f"\nYour settings go in {own}\nThe defaults are in {paths.DEFAULT_CONFIG}")


def _description(plugin: type) -> str:
    return (plugin.__doc__ or "").strip().partition("\n")[0]
