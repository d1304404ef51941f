"""Keys by the names that people write in config.toml."""

import re
import string
from collections.abc import Iterable, Mapping

from predictor.errors import PredictorError, nearest

PASTED, CLICK = "<paste>", "click"
_TERMINAL_NAMES = {
    "c-i": "tab",
    "c-m": "enter",
    "c-j": "enter",
    "c-h": "backspace",
    "c-@": "ctrl-space",
    " ": "space",
    "<bracketed-paste>": PASTED,
    "<sigint>": "ctrl-c",
}
_MOVES = ("left", "right", "up", "down", "home", "end", "pageup", "pagedown", "insert", "delete")
_PLAIN = (*_MOVES, "tab", "enter", "space", "backspace", "escape", *(f"f{n}" for n in range(1, 25)))
_NAMES = {
    *_PLAIN,
    *(f"{held}-{key}" for held in ("ctrl", "shift", "ctrl-shift") for key in _MOVES),
    *(f"ctrl-{key}" for key in (*string.ascii_lowercase, "space", "\\", "]", "^", "_")),
    *(f"alt-{key}" for key in (*_PLAIN, *string.ascii_lowercase, *string.digits)),
    "shift-tab",
} - {"ctrl-h", "ctrl-i", "ctrl-j", "ctrl-m"}  # Terminals send these for Backspace, Tab and Enter.


def name_of(key: str) -> str:
    """Our name for one of prompt_toolkit's."""
    return _TERMINAL_NAMES.get(key) or re.sub(r"^c-", "ctrl-", key).replace("s-", "shift-")


def label(name: str) -> str:
    """Short, for the screen."""
    return f"^{name[-1].upper()}" if re.fullmatch("ctrl-.", name) else name.title()


def actions_by_key(
    bindings: Mapping[str, Iterable[str]], section: str, also: Iterable[str] = ()
) -> dict[str, str]:
    actions, valid = dict[str, str](), _NAMES.union(also)
    for action, keys in bindings.items():
        for key in (key.lower().replace("+", "-") if len(key) > 1 else key for key in keys):
            if key not in valid:
                raise PredictorError(f"{section}.{action}: no key '{key}'; {nearest(key, valid)}")
            if (other := actions.setdefault(key, action)) != action:
                raise PredictorError(f"'{key}' is in both {section}.{other} and {section}.{action}")
    return actions


def switch_keys(setting: str, names: Iterable[str]) -> list[str]:
    """The keys of one of the board's switches, which may also send a character or a click."""
    return list(actions_by_key({setting: names}, "aac", [CLICK, *map(chr, range(33, 127))]))


def check_switches(select: Iterable[str], step: Iterable[str]) -> None:
    switch_keys("step_keys", step)
    if not switch_keys("select_keys", select):
        raise PredictorError("aac.select_keys must name a key")
