"""All that the board's page can tell the server."""

import json
from dataclasses import dataclass
from typing import Any

from predictor.errors import PredictorError
from predictor.support.validation import build


@dataclass(frozen=True)
class Hello:
    """The first event, with the message as the page has kept it."""

    page: str  # Drawn at random when the page loads.
    claims: bool  # Whether to take the board from another page.
    run: str = ""  # The run of the server that it last saw.
    message: str = ""  # As far as the caret.
    tail: str = ""  # The rest, while a word is being changed.
    before: str = ""  # The message before that change.
    edited: bool = False  # Whether the message changed while there was no connection.
    last: str = ""  # The message that Speak repeats there.
    spoke: bool = False  # Whether that was spoken while there was no connection.


@dataclass(frozen=True)
class Abilities:
    speaks: bool = False  # With a voice that is on the device itself.
    shares: bool = False
    is_narrow: bool = False  # Too narrow for ten keys across.


@dataclass(frozen=True)
class Answer:
    number: int
    fault: str


@dataclass(frozen=True)
class Press:
    frame: int  # The one on screen.
    time: float  # That of the latest order that the page had.


class Select(Press):
    """A press of the switch that selects."""


class Step(Press):
    """A press of the switch that moves the highlight."""


@dataclass(frozen=True)
class Point(Press):
    row: int
    column: int


@dataclass(frozen=True)
class Key(Press):
    name: str


Event = Hello | Abilities | Answer | Press
_KINDS: dict[str, type[Event]] = {
    kind.__name__.lower(): kind for kind in (Hello, Abilities, Answer, Select, Step, Point, Key)
}


def read_object(text: str | bytes) -> dict[str, Any]:
    try:
        value = json.loads(text)
        json.dumps(value, ensure_ascii=False).encode()  # Half a surrogate pair cannot be stored.
    except (ValueError, RecursionError):
        raise PredictorError("this is not JSON") from None
    if not isinstance(value, dict):
        raise PredictorError("this is not a JSON object")
    return value


def read_event(text: str) -> Event:
    fields = read_object(text)
    try:
        return build(_KINDS[fields.pop("type")], fields)
    except (KeyError, TypeError, OverflowError):
        raise PredictorError("this is not an event") from None
