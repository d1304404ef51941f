"""Questions that the typing screen asks: a choice from a list, or a line of text."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from predictor.editing.keys import PASTED

_STEPS = {"down": 1, "tab": 1, "<wheel-down>": 1, "up": -1, "shift-tab": -1, "<wheel-up>": -1}
_AS_IN_A_MENU = {"tab": "enter", "right": "down", "left": "up"}


class Choice(NamedTuple):
    label: str
    action: Callable[[], object] = lambda: None


@dataclass
class Menu:
    title: str
    choices: list[Choice]
    current: int = 0
    numbered: bool = True

    @property
    def highlighted(self) -> str:
        return self.choices[self.current].label

    @property
    def announcement(self) -> str:
        """What to say aloud as it opens."""
        return f"{self.title}: {self.highlighted}"

    def key(self, name: str, data: str) -> Callable[[], object] | None:
        """What to do once the menu has closed, if this key closes it."""
        if name in _STEPS:
            self.current = (self.current + _STEPS[name]) % len(self.choices)
        elif name == "enter":
            return self.choices[self.current].action
        elif self.numbered and name in list("123456789")[: len(self.choices)]:
            return self.choices[int(name) - 1].action
        return None


class Words(Menu):
    """A choice among words, which are heard without the title, so that nothing is taken for one."""

    @property
    def announcement(self) -> str:
        return self.highlighted


class Suggestions(Words):
    """The suggestions, to be heard in turn. Tab takes one, as it does from the bar."""

    def key(self, name: str, data: str) -> Callable[[], object] | None:
        return super().key(_AS_IN_A_MENU.get(name, name), data)

    def uses(self, name: str) -> bool:
        """Any other key closes it, and the writing goes on."""
        numbers = list("123456789")[: len(self.choices)]
        return name in (*_AS_IN_A_MENU, *_STEPS, *numbers, "enter", "escape")


@dataclass
class Prompt:
    title: str
    then: Callable[[str], object]
    text: str = ""

    @property
    def highlighted(self) -> str:
        return self.text

    @property
    def announcement(self) -> str:
        return self.title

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
