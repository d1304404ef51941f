"""The one history of what is unspoken, which outlasts a restart and takes in a page's copy.

Each state has a stamp, later than the last. A copy never replaces what has a later one, and where
two people have written, the earlier writing is set aside.
"""

import secrets
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache, partial

from predictor.board.message.composing import Message, State
from predictor.board.message.selections import Kind, Selection, characters
from predictor.editing import drafts
from predictor.errors import PredictorError
from predictor.support.validation import build
from predictor.text.tokens import fold

_INSTANT = 0.001  # Seconds between stamps, if the clock stands still or is set back.


@dataclass(frozen=True)
class Copy:
    """The draft as a page has kept it."""

    history: str = ""  # With the stamp, the state that it began from.
    stamp: float = 0.0
    head: str = ""  # As far as the caret.
    tail: str = ""  # The rest, while a word is being changed.
    before: str = ""  # The message before that change.
    last: str = ""  # The message that Speak repeats there.
    unsaid: tuple[str, ...] = ()
    spoken: tuple[str, ...] = ()  # There, since that state.
    edited: bool = False  # Whether anything was written or spoken there since.
    age: float = 0.0  # The seconds since that was last done.

    @property
    def text(self) -> str:
        return (self.head.rstrip() + self.tail).strip()


@dataclass(frozen=True)
class _Stored:
    """The field `board` of a draft's file. A selection is its kind and its text."""

    history: str
    stamp: float
    selections: tuple[tuple[str, ...], ...]
    unsaid: tuple[str, ...]


class Draft:
    def __init__(self, message: Message, now: Callable[[], float] = time.time) -> None:
        self.history = secrets.token_hex(8)
        self.last = ""  # The message that Speak repeats.
        self.unsaid: tuple[str, ...] = ()  # Written and set aside, the latest last.
        self._message = message
        self._now = now
        self._stamp = 0.0
        self._stamped = self._state
        self._was_changed_here = False
        self._content = lru_cache(1)(self._make_content)  # It is asked for at every tick.

    @property
    def stamp(self) -> float:
        """When the draft was last changed, in seconds since 1970."""
        if self._state != self._stamped:
            self._note_change()
        return self._stamp

    def set_aside(self, texts: Iterable[str]) -> None:
        self.unsaid = tuple(dict.fromkeys(filter(None, [*self.unsaid, *texts])))

    def discard(self, is_done: Callable[[str], bool]) -> None:
        self.unsaid = tuple(text for text in self.unsaid if not is_done(text))

    def forget(self, is_forgotten: Callable[[str], bool]) -> None:
        self.discard(is_forgotten)
        if is_forgotten(self.last):
            self.last = ""
        self._note_change()

    def took_up(self, text: str) -> None:
        """Note that the message's last change put `text` in it. Undo sets it aside again."""
        if text in self.unsaid:
            self.discard(text.__eq__)
            self._message.undoing.extend_last(text, partial(self.set_aside, [text]))

    def merge(self, copy: Copy, *, is_chosen: bool) -> None:
        """Take in a page's copy. If that page `is_chosen`, its writing fills an empty message."""
        stamp = self.stamp
        own = self._message.finished()
        is_ahead = copy.stamp > stamp and not self._was_changed_here
        is_related = copy.history == self.history
        goes_on = is_related and (copy.stamp == stamp or is_ahead)
        written = self._now() - copy.age if copy.edited else copy.stamp
        is_later = written > stamp if copy.edited else is_ahead
        fills_gap = is_chosen and copy.edited and not own
        if goes_on or (copy.text and (is_later or fills_gap)):
            self.set_aside([] if goes_on else [own])
            self._message.restore(copy.head, copy.tail, copy.before)
        elif copy.edited or not is_related:
            self.set_aside([copy.text])
        if goes_on or is_later:
            self._take_rest(copy, written)
        in_hand = fold(self._message.text)
        self.discard(lambda text: text in copy.spoken or in_hand.startswith(fold(text)))

    def stored(self, due: Iterable[str]) -> drafts.Content | None:
        """What to keep on disk, with the messages that are still `due` to be heard."""
        unsaid = tuple(dict.fromkeys([*self.unsaid, *due]))
        return self._content(self._message.state, self.history, self.stamp, unsaid)

    def resume(self, found: drafts.Draft) -> None:
        """Go on from a draft that was left behind. Version 1 has only the text."""
        try:
            record = build(_Stored, found.board)
            selections = tuple(Selection(Kind(kind), text) for kind, text in record.selections)
            if not all(selection.text for selection in selections):
                raise ValueError
        except (PredictorError, ValueError, TypeError, AttributeError, OverflowError):
            record = _Stored(self.history, found.time, (), ())
            selections = characters(found.text, Kind.WRITTEN)
        self._message.resume(selections)
        self.history = record.history
        self.unsaid = record.unsaid
        self._settle(record.stamp)

    @property
    def _state(self) -> tuple[str, ...]:
        return self._message.head, self._message.tail, self.last

    def _make_content(
        self, state: State, history: str, stamp: float, unsaid: tuple[str, ...]
    ) -> drafts.Content | None:
        if not (state.selections or state.tail or unsaid):
            return None
        selections = self._message.without_gap
        pairs = tuple((selection.kind.value, selection.text) for selection in selections)
        record = _Stored(history, stamp, pairs, unsaid)
        return drafts.Content("", self._message.text_of(selections), vars(record))

    def _note_change(self) -> None:
        self._was_changed_here = True
        self._settle(max(self._now(), self._stamp + _INSTANT))

    def _settle(self, stamp: float) -> None:
        self._stamp = stamp
        self._stamped = self._state

    def _take_rest(self, copy: Copy, written: float) -> None:
        """Take the rest of a copy that is the latest state."""
        if not self._was_changed_here:  # Then what it knows cannot have been forgotten since.
            self.history = copy.history or self.history
            self.discard(copy.last.__eq__)  # The file may be from before it was heard.
            self.set_aside(copy.unsaid)
        if copy.spoken or not self._was_changed_here:
            self.last = copy.last
        is_new = copy.edited or self._state != self._stamped
        self._was_changed_here |= copy.edited
        self._settle(max(written, self._stamp + _INSTANT if is_new else self._stamp))
