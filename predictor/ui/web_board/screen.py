"""The board's screen in a browser: frames go out, and each press comes back naming one."""

import secrets
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

from predictor.board.access.scanner import EXIT
from predictor.board.access.switch_keys import switch_keys
from predictor.board.controller import Controller
from predictor.board.conversation import Conversation
from predictor.board.pages.letters import letter_rows
from predictor.board.pages.page import TYPING_PAGES, Cell, Page, Row
from predictor.editing.assistant import Assistant
from predictor.settings import SpeechSettings
from predictor.speech.queue import CALL_WORDS
from predictor.text.display import printable
from predictor.ui.web_board import events
from predictor.ui.web_board.device import Device, Send
from predictor.ui.web_board.layout import WebLayout, for_narrow_screen
from predictor.ui.web_board.picture import picture_of
from predictor.ui.web_board.voice import open_voice

LONGEST_MESSAGE = 5000  # Characters.
_FRAMES_KEPT = 100
_BEAT = 1.0  # Seconds between signs of life.
_OLDEST_PRESS = 5.0  # Seconds. By then the page has given up on it, and so has the person.
# The settings of [aac] that both pages are sent: the board's and the carer's.
COMMON_SETTINGS = (
    "access",
    "pattern",
    "interval",
    "first_extra",
    "after_selection",
    "guard",
    "hold",
    "dwell",
    "cues",
    "theme",
    "device_voice",
)
_PAGE_SETTINGS = (*COMMON_SETTINGS, "passes", "alphabet")


class _Frame(NamedTuple):
    """What was on show, with the actions of its cells."""

    page: Page
    rows: list[Row]
    row: int
    column: int | None
    asleep: bool
    selections: int


class WebScreen:
    def __init__(
        self, assistant: Assistant, clock: Callable[[], float], problems: Iterable[str] = ()
    ) -> None:
        self.clock = clock
        self.speech = assistant.settings.speech
        self.device = Device(clock)
        voice = open_voice(self.device, assistant.settings)
        self.talk = Conversation(assistant, voice, clock, problems=problems)
        self._layout = WebLayout(self.talk, self.device)
        self.controller = Controller(self.talk, clock, self._layout)
        self._run = secrets.token_hex(8)
        self._frames: dict[int, _Frame] = {}
        self._number = 0
        self._next_beat = 0.0
        self._told_settings: object = None
        self._told_frame: object = None

    def attach(self, send: Send, hello: events.Hello, *, is_this_computer: bool) -> None:
        self.detach()
        self.device.attach(send, is_this_computer=is_this_computer)
        self._frames.clear()
        self._told_settings = self._told_frame = None
        # After a restart the page's copy is the latest: a draft lags, and in private there is none.
        is_restart = bool(hello.run) and hello.run != self._run
        if hello.edited or (is_restart and (hello.message or hello.tail)):
            self.controller.act(partial(self._take_message, hello))
        if hello.spoke or (is_restart and not self.talk.last_message):
            self._take_last(printable(hello.last))
        self.refresh()

    def detach(self) -> None:
        """Let go of the page. A call goes on there, and can now be stopped only there."""
        if self.talk.page is Page.CALLING:
            self.talk.go()
        self.device.detach()

    def refresh(self) -> None:
        """Lay the board out again, after the settings or the phrases have changed."""
        if self.device.is_attached:
            self.controller.restart()
            self._show()

    def change_speech(self, speech: SpeechSettings) -> None:
        speaker = self.talk.speaker
        speaker.stop()
        speaker.voice.close()
        self.speech = speech
        settings = self.talk.assistant.settings._replace(speech=speech)
        speaker.voice = open_voice(self.device, settings)

    def receive(self, event: events.Event) -> None:
        if isinstance(event, events.Answer):
            self.device.answer(event.number, event.fault)
        elif isinstance(event, events.Abilities):
            self.device.abilities = event
            self.controller.restart()
        elif isinstance(event, events.Press):
            frame = self._frames.get(event.frame)
            if frame and self.clock() - event.time <= _OLDEST_PRESS:
                self._press(event, frame)
        self._show()

    def tick(self) -> None:
        """Let time pass. Call it often. Nothing is scanned while nobody can see it."""
        self.device.tick()
        if not self.device.is_attached:
            self.talk.tick()
            return
        if self.controller.tick():
            self._show()
        if self.clock() >= self._next_beat:
            self._next_beat = self.clock() + _BEAT
            self.device.tell("beat")

    def _take_message(self, hello: events.Hello) -> None:
        self.talk.go()
        message = self.talk.message
        head, tail, before = map(printable, (hello.message, hello.tail, hello.before))
        if (head, tail) == (message.head, message.tail):
            return
        if tail:
            message.restore_change(head, tail, before)
        else:
            message.restore(head)

    def _take_last(self, text: str) -> None:
        """Take the spare board's last message, so that no older one is repeated or reported."""
        talk = self.talk
        talk.last_message = text
        talk.speaker.stop()
        talk.speaker.status = None
        talk.go()
        if text and not talk.message.text.strip():
            talk.notices.say(f"Speak repeats “{text}”")

    def _press(self, press: events.Press, frame: _Frame) -> None:
        is_current = frame.selections == self.controller.selections
        if isinstance(press, events.Key):
            self._key(press.name)
        elif isinstance(press, events.Step):
            self.controller.step()
        elif isinstance(press, events.Point):
            self._point(frame, press.row, press.column, is_current=is_current)
        elif is_current:  # Otherwise it is a second press at a highlight that was already taken.
            self._select(frame)

    def _select(self, frame: _Frame) -> None:
        controller = self.controller
        cells = frame.rows[frame.row].cells
        if frame.asleep:
            controller.restart()
        elif frame.column == EXIT:
            controller.leave_row()
        elif frame.column is not None or len(cells) == 1:
            controller.act(cells[frame.column or 0].action)
        elif frame.page is self.talk.page and _has_cells(controller.rows, frame.row):
            controller.enter_row(frame.row)

    def _point(self, frame: _Frame, row: int, column: int, *, is_current: bool) -> None:
        if column == EXIT:
            self.controller.leave_row()
        elif _has_cells(frame.rows, row) and 0 <= column < len(frame.rows[row].cells):
            cell = frame.rows[row].cells[column]
            if is_current or self._means_the_same(cell, frame):
                self.controller.act(cell.action)
            else:
                self.talk.notices.say(f"The board had changed, so “{cell.label}” was not taken.")

    def _means_the_same(self, cell: Cell, frame: _Frame) -> bool:
        """Whether a cell of an outdated frame may be taken. A word was for an older message."""
        return cell.kind == "reply" or (cell.kind == "letter" and frame.page is self.talk.page)

    def _key(self, name: str) -> None:
        talk = self.talk
        message = self.talk.message
        if name == "escape" or talk.page is Page.CALLING:
            self.controller.escape()
        elif talk.page not in TYPING_PAGES:
            return
        elif name == "backspace":
            self.controller.act(message.delete_letter)
        elif len(message.text) >= LONGEST_MESSAGE:
            talk.notices.problem("The message is as long as it can be.")
        elif len(name) == 1 and name.isprintable():
            self.controller.act(partial(message.type, name))

    def _show(self) -> None:
        """Send the settings and a new frame, each only if it has changed."""
        controller = self.controller
        scanner = self.controller.scanner
        if (settings := (self.talk.settings, self.speech)) != self._told_settings:
            self._told_settings = settings
            self.device.tell("settings", run=self._run, **self._page_settings())
        picture = picture_of(controller, is_turned=self._layout.is_turned)
        if (picture, controller.selections) == self._told_frame:
            return
        self._told_frame = picture, controller.selections
        self._number += 1
        self._frames[self._number] = _Frame(
            self.talk.page,
            controller.rows,
            scanner.row,
            scanner.column,
            scanner.asleep,
            controller.selections,
        )
        self._frames.pop(self._number - _FRAMES_KEPT, None)
        self.device.tell("frame", number=self._number, **picture)

    def _page_settings(self) -> dict[str, Any]:
        """The settings to send, with all that the page needs to go on without this server."""
        settings = self.talk.settings
        pronounce = self.talk.speaker.pronounce
        select, step = switch_keys(settings, self.talk.report)
        sounds = {word: pronounce(word) for word in ("Yes", "No", "Help")}
        sounds["Call"] = pronounce(CALL_WORDS)
        as_configured = {name: getattr(settings, name) for name in _PAGE_SETTINGS}
        return as_configured | {
            "keys": {"select": select, "step": step},
            "rate": self.speech.rate,
            "is_silent": not self.talk.speaker.voice.is_present,
            "letters": letter_rows(settings),
            "narrow_letters": letter_rows(for_narrow_screen(settings)),
            "sounds": sounds,
        }


def _has_cells(rows: list[Row], row: int) -> bool:
    return 0 <= row < len(rows) and bool(rows[row].cells)
