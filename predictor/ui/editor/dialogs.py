"""Questions that the typing screen asks: a choice from a list, or a line of text."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from predictor.editing.keys import PASTED


class Choice(NamedTuple):
    label: str
    action: Callable[[], object] = lambda: None


@dataclass
class Menu:
    title: str
    choices: list[Choice]
    current: int = 0
    numbered: bool = True

    def key(self, name: str, data: str) -> Callable[[], object] | None:
        """What to do once the menu has closed, if this key closes it."""
        if name in ("down", "tab", "<wheel-down>", "up", "shift-tab", "<wheel-up>"):
            step = 1 if name in ("down", "tab", "<wheel-down>") else -1
            self.current = (self.current + step) % len(self.choices)
        elif name == "enter":
            return self.choices[self.current].action
        elif self.numbered and name in list("123456789")[: len(self.choices)]:
            return self.choices[int(name) - 1].action
        return None


@dataclass
class Prompt:
    title: str
    then: Callable[[str], object]
    text: str = ""

    def key(self, name: str, data: str) -> Callable[[], object] | None:
        if name == "enter" and self.text.strip():
            return lambda: self.then(self.text.strip())
        if name == "backspace":
            self.text = self.text[:-1]
        elif name in ("ctrl-u", "ctrl-w"):
            self.text = ""
        elif len(name) == 1 or name in ("space", PASTED):
            self.text += "".join(data.splitlines())
        return None


Dialog = Menu | Prompt
