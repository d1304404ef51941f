"""The settings in a backup that would run a program or write a file, to be shown first."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from predictor import paths
from predictor.errors import PredictorError
from predictor.settings import read_table
from predictor.support.toml_statements import parse, statements
from predictor.text.decoding import decode

_EFFECTS = {
    "send": "is run by Send",
    "command": "is run to speak",
    "piper_command": "is run to speak",
    "file": "is written by Add to file",
}


def settings_to_approve(config: bytes) -> list[str]:
    """A line for each setting that needs approval, with its value and its effect."""
    try:
        text = re.sub(r"\r\n?", "\n", decode(config, "")[0])
    except PredictorError:
        return []  # Nothing can read it, so nothing in it will be run.
    defaults = read_table(paths.DEFAULT_CONFIG)
    usual, lines = dict(_flattened(defaults)), []
    for table in _readings(text):
        for keys, value in _flattened(table):
            effect = _effect(keys, defaults["plugins"])
            if effect and value and value != usual.get(keys):
                shown = json.dumps(value, ensure_ascii=False, default=str)
                lines.append(f"{'.'.join(keys)} = {shown} {effect}")
    return list(dict.fromkeys(lines))


def _effect(keys: tuple[str, ...], our_plugins: Mapping[str, Any]) -> str:
    if len(keys) > 2 and keys[0] == "plugins" and keys[1] not in our_plugins:
        return "is given to an added plugin"
    return _EFFECTS.get(keys[-1], "")


def _readings(text: str) -> Iterator[dict[str, Any]]:
    """Parse the text whole, and then by statement, as the board does a file with an error in it."""
    yield parse(text) or {}
    heading = ""
    for statement in statements(text.split("\n")):
        if statement.is_heading:
            name = statement.text.partition("#")[0].strip("[] \t").lower()
            heading = f"[{name}]"
        yield parse(f"{heading}\n{statement.text}") or parse(statement.text) or {}


def _flattened(
    table: Mapping[str, Any], above: tuple[str, ...] = ()
) -> Iterator[tuple[tuple[str, ...], Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, (*above, key))
        else:
            yield (*above, key), value
