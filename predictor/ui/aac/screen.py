"""The board's screen: switches, keys and clicks become selections."""

from collections.abc import Callable, Mapping
from functools import partial

from predictor.errors import PredictorError
from predictor.ui import keys
from predictor.ui.aac.board import PAUSED, Board, Row
from predictor.ui.aac.conversation import LARGE, MAIN, Conversation
from predictor.ui.aac.scanner import Place, Scanner
from predictor.ui.aac.switch import Switch
from predictor.ui.aac.view import THEMES, View
from predictor.ui.drawing import Picture

_ARROWS = {"up": (-1, 0), "down": (1, 0), "left": (0, -1), "right": (0, 1)}
_QUIT = ("ctrl-q", "ctrl-c", "ctrl-d")


class AacScreen:
    def __init__(self, conversation: Conversation, clock: Callable[[], float]) -> None:
        self.talk, settings = conversation, conversation.settings
        bindings = {"select_keys": settings.select_keys, "step_keys": settings.step_keys}
        self._roles = keys.actions_by_key(bindings, "aac", [keys.CLICK, *map(chr, range(33, 127))])
        if not settings.select_keys or (settings.access == "step" and not settings.step_keys):
            raise PredictorError("aac.select_keys and aac.step_keys must each name a key")
        if settings.access == "direct":
            self._roles = {key: role for key, role in self._roles.items() if role == "select_keys"}
        self._switches = {role: Switch(settings.guard, clock) for role in (*bindings, "pointer")}
        self.scanner, self._board = Scanner(settings, clock), Board(conversation)
        select, step = (keys.label("".join(names[:1])) for names in bindings.values())
        hint = {
            "auto": f"{' or '.join(filter(None, [select, step]))} selects.",
            "step": f"{step} moves, {select} selects.",
            "direct": f"Click or type; or use the arrows and {select}.",
        }[settings.access]
        self._view = View(conversation, self.scanner, f"{hint} ^Q quits.", self._point)
        self.rows: list[Row] = []
        self._shown: object = None
        self._news: object = None
        self._lay_out()
        self.scanner.start(self._sizes)

    @property
    def done(self) -> bool:
        return self.talk.done or self.talk.assistant.failure is not None

    @property
    def styles(self) -> Mapping[str, str]:
        return THEMES[self.talk.settings.theme]

    def draw(self, width: int, height: int) -> Picture:
        return self._view.draw(self.rows, width, height)

    def tick(self) -> bool:
        talk, scanner = self.talk, self.scanner
        talk.tick()
        changed = any([switch.tick() for switch in self._switches.values()])  # noqa: C419
        waiting = any(switch.is_undecided for switch in self._switches.values())
        if talk.page != self._page:  # The voice failed.
            self._lay_out()
            scanner.start(self._sizes)
        # New words must not arrive under a highlight that is already among the old ones.
        elif self._shown != talk.assistant.changes and not (waiting or self._in_words):
            self._lay_out()
            scanner.keep_place(self._sizes)
            changed = True
        if not waiting and talk.page != LARGE and scanner.tick():
            if talk.page == PAUSED and scanner.rounds >= talk.settings.passes:
                scanner.start(self._sizes, asleep=True)
            self._cue()
            changed = True
        news, self._news = self._news, (talk.notices.text, talk.assistant.activity, talk.page)
        return changed or news != self._news

    def key(self, name: str, data: str = "") -> None:
        talk, role = self.talk, self._roles.get(name)
        if role == "step_keys" and talk.settings.access == "step":
            self._switches[role].press(self._step)
        elif role:
            self._switches["select_keys"].press(self._select)
        elif name in _QUIT:
            talk.done = True
        elif name in _ARROWS:
            self.scanner.move(*_ARROWS[name])
            self._cue()
        elif name == "escape":
            self._act(talk.go)
        elif talk.page in (MAIN, "symbols") and (action := self._typing(name, data)):
            self._act(action)

    def _typing(self, name: str, data: str) -> Callable[[], object] | None:
        """For a helper, or a user who can reach some keys."""
        message = self.talk.message
        if len(name) == 1 or name == "space":
            return partial(message.type, name if len(name) == 1 else " ")
        if name == keys.PASTED:
            return partial(message.editor.paste, " ".join(data.split()))
        if name in (numbered := [f"f{n}" for n in range(1, len(self.rows[0].cells) + 1)]):
            return self.rows[0].cells[numbered.index(name)].action
        return {
            "tab": self.rows[0].cells[0].action if self.rows[0].cells else None,
            "backspace": message.delete_letter,
            "ctrl-w": message.delete_word,
            "ctrl-z": message.undo,
            "ctrl-s": self.talk.speak,
        }.get(name)

    @property
    def _sizes(self) -> list[int]:
        return [len(row.cells) for row in self.rows]

    @property
    def _in_words(self) -> bool:
        scanner = self.scanner
        among = scanner.column is not None and self.rows[scanner.row].cells[0].kind == "word"
        return among and self.talk.settings.access != "direct"

    def _lay_out(self) -> None:
        self.rows, self._shown = self._board.rows(), self.talk.assistant.changes
        self._page = self.talk.page

    def _step(self) -> None:
        self.scanner.step()
        self._cue()

    def _select(self) -> None:
        if place := self.scanner.select():
            self._choose(place)
        else:
            self._cue()

    def _point(self, place: Place) -> None:
        if keys.CLICK in self._roles:
            self.key(keys.CLICK)
        else:
            action = self.rows[place[0]].cells[place[1]].action
            self._switches["pointer"].press(partial(self._act, action))

    def _choose(self, place: Place) -> None:
        self._act(self.rows[place[0]].cells[place[1]].action)

    def _act(self, action: Callable[[], object]) -> None:
        talk, scanner, page = self.talk, self.scanner, self.talk.page
        talk.notices.say("")
        with talk.notices.catching():
            action()
        self._lay_out()
        settings = scanner.settings = talk.settings
        if settings.access == "direct" and talk.page == page:
            scanner.keep_place(self._sizes)
        else:
            waits = talk.page == PAUSED or (settings.wait_for_press and talk.page != LARGE)
            scanner.start(self._sizes, asleep=waits and settings.access == "auto")
        self._cue()

    def _cue(self) -> None:
        scanner, row = self.scanner, self.rows[self.scanner.row]
        if self.talk.settings.cues and not scanner.asleep:
            self.talk.speaker.cue(
                (row if scanner.column is None else row.cells[scanner.column]).cue
            )
