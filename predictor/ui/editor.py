"""The one editor behind both screens. It knows nothing of terminals."""

from typing import NamedTuple

import regex

from predictor.text.changes import changed_span

CLOSING = ".,!?;:)]}”’…"
_JOINING = "'-/"  # These close up to the word before them, and the next word closes up to them.
_OPENING = "([{“‘¿¡#@$£€*_"
_CHARACTER = regex.compile(r"\X")  # With its accents; \r\n is one too.
_WORD_BEFORE = regex.compile(r"(?r)(?:[\w'’]+|[^\w\s]+)?[^\S\r\n]*\Z")
_WORD_AFTER = regex.compile(r"\W*[\w'’]*")
_WORD_TAIL = regex.compile(r"[\p{L}\p{M}\p{N}]*(?:['’]\p{L}+)*")
_REACH = 200


class Edit(NamedTuple):
    start: int
    old: str
    new: str
    cursor: int  # This and the rest: as they were before it.
    spaced: bool
    keys: tuple[int, int]


class Editor:
    """Line ends stay in `text` as the file had them; new ones are `line_end`."""

    def __init__(self, text: str = "") -> None:
        self.text, self.cursor = text, len(text)
        self.anchor: int | None = None  # The other end of the selection.
        self.line_end = max("\n", "\r\n", "\r", key=lambda end: _count_ends(text, end))
        self._spaced = False  # Whether the space before the cursor is one that the editor added.
        self._keys = 0, 0  # Pressed, and saved.
        self._done: list[Edit] = []
        self._undone: list[Edit] = []
        self._in_run = False  # Whether the next letter is undone together with the last.
        self._ahead = -1  # How far from the end is a word that the typing began in front of.

    @property
    def before(self) -> str:
        return self.text[: self.cursor]

    @property
    def selection(self) -> tuple[int, int]:
        other = self.cursor if self.anchor is None else self.anchor
        return min(other, self.cursor), max(other, self.cursor)

    @property
    def tail(self) -> str:
        """The rest of the word at the cursor."""
        match = _WORD_TAIL.match(self.text, self.cursor, self.cursor + _REACH)
        return match[0] if match else ""

    @property
    def is_inside_word(self) -> bool:
        """Not so while a new word is being typed in front of another."""
        before = self.text[max(self.cursor - 2, 0) : self.cursor].rstrip("'’")
        in_front = self._ahead == len(self.text) - self.cursor
        return bool(self.tail) and before[-1:].isalnum() and not in_front

    @property
    def savings(self) -> float:
        """The share of keys that taking words has saved."""
        pressed, saved = self._keys
        return saved / max(pressed + saved, 1)

    def type(self, character: str, *, then_space: bool = False, alone: bool = False) -> None:
        """A key. The only thing that it may remove is a space that the editor added.

        The letters of a word are undone together, unless each is typed `alone`.
        """
        start, end = self.selection
        run = self._in_run and character.isalnum() and not alone
        if not self.is_inside_word:
            self._ahead = len(self.text) - end
        if self._spaced and character == " ":
            self._spaced = False
            return
        if self._spaced and self._closes_up(character):
            start -= 1
        elif character == " " and self._last_edit_was(" ", "-"):
            start, character = start - 1, " - "  # It was a dash, not a hyphen.
        self._edit(start, end, character.replace("\n", self.line_end) + " " * then_space)
        if run:
            self.join_last_edits()
        self._spaced, self._in_run = then_space, character.isalnum()
        self._count(0)

    def accept(self, words: str, replaces: int = 0) -> None:
        """Put a suggestion in place of the `replaces` characters before the cursor.

        Inside a word, it replaces the rest of that word too.
        """
        text, start, end = self.text, self.cursor - replaces, self.cursor
        rest = words[replaces:]
        if replaces and rest and text.startswith(rest, end) and not self._goes_on(end + len(rest)):
            end += len(rest)  # All of it was there already.
        elif replaces and self.is_inside_word:
            end += len(self.tail)
        following = text[end : end + 1]
        added = following != " " and not (following and following in CLOSING)
        end += following == " "
        new = " " * self._needs_space(start) + words + " " * (added or following == " ")
        self._edit(start, end, new)
        self._spaced = added
        self._count(max(len(new) - replaces - 1, 0))

    def paste(self, text: str) -> None:
        self._edit(*self.selection, regex.sub(r"\r\n?|\n", self.line_end, text.replace("\0", "")))

    def replace(self, start: int, end: int, new: str) -> None:
        """The cursor stays with its text."""
        cursor, spaced = self.cursor, self._spaced and end < self.cursor
        self._edit(start, end, new)
        if not start < cursor <= end:
            self.cursor = cursor + (len(new) - (end - start)) * (cursor > start)
        self._spaced = spaced

    def set_text(self, text: str) -> None:
        self._edit(0, len(self.text), text)

    def delete_to(self, place: int) -> None:
        """The selection if there is one, or else from the cursor to `place`."""
        start, end = self.selection
        if start == end:
            start, end = sorted((place, self.cursor))
        if start < end:
            self._edit(start, end, "")

    def move(self, place: int, *, select: bool = False) -> None:
        anchor = self.cursor if self.anchor is None else self.anchor
        self._settle(min(max(place, 0), len(self.text)))
        self.anchor, self._ahead = anchor if select else None, -1

    def character_before(self) -> int:
        found = _CHARACTER.findall(self.text, max(self.cursor - _REACH, 0), self.cursor)
        return self.cursor - len(found[-1]) if found else 0

    def character_after(self) -> int:
        match = _CHARACTER.match(self.text, self.cursor)
        return match.end() if match else self.cursor

    def word_before(self) -> int:
        match = _WORD_BEFORE.search(self.text, max(self.cursor - _REACH, 0), self.cursor)
        return match.start() if match and match[0] else self.character_before()

    def word_after(self) -> int:
        match = _WORD_AFTER.match(self.text, self.cursor)
        return match.end() if match else self.cursor

    def join_last_edits(self) -> None:
        """Make one undo of the last two."""
        first, second = self._done[-2:]
        original = _without(first, _without(second, self.text))
        start, old_end, new_end = changed_span(original, self.text)
        self._done[-2:] = [
            Edit(start, original[start:old_end], self.text[start:new_end], *first[3:])
        ]

    def undo(self) -> bool:
        return self._reverse(self._done, self._undone)

    def redo(self) -> bool:
        return self._reverse(self._undone, self._done)

    def _reverse(self, source: list[Edit], target: list[Edit]) -> bool:
        if not source:
            return False
        edit = start, old, new, cursor, spaced, keys = source.pop()
        target.append(Edit(start, new, old, self.cursor, self._spaced, self._keys))
        self.text = _without(edit, self.text)
        self._settle(cursor)
        self._spaced, self._keys = spaced, keys
        return True

    def _edit(self, start: int, end: int, new: str) -> None:
        old = self.text[start:end]
        self._done.append(Edit(start, old, new, self.cursor, self._spaced, self._keys))
        self._undone.clear()
        self.text = self.text[:start] + new + self.text[end:]
        self._settle(start + len(new))

    def _settle(self, cursor: int) -> None:
        self.cursor, self.anchor, self._spaced, self._in_run = cursor, None, False, False

    def _count(self, saved: int) -> None:
        self._keys = self._keys[0] + 1, self._keys[1] + saved

    def _last_edit_was(self, old: str, new: str) -> bool:
        return bool(self._done) and self._done[-1][:3] == (self.cursor - len(new), old, new)

    def _goes_on(self, place: int) -> bool:
        """Whether there is more of a word at `place`."""
        match = _WORD_TAIL.match(self.text, place, place + _REACH)
        return bool(match and match[0])

    def _closes_up(self, character: str) -> bool:
        if character.isdigit():  # 3.50
            return bool(regex.fullmatch(r"\d[.,:] ", self.text[self.cursor - 3 : self.cursor]))
        return character in CLOSING + _JOINING + "\n" or (character == '"' and self._in_quotes())

    def _in_quotes(self) -> bool:
        return self.text.count('"', self.text.rfind("\n", 0, self.cursor) + 1, self.cursor) % 2 == 1

    def _needs_space(self, place: int) -> bool:
        last = self.text[place - 1] if place else " "
        if last == '"':
            return not self._in_quotes()
        return not last.isspace() and last not in _OPENING + _JOINING + "—–"


def _without(edit: Edit, text: str) -> str:
    return text[: edit.start] + edit.old + text[edit.start + len(edit.new) :]


def _count_ends(text: str, end: str) -> int:
    return text.count(end) - text.count("\r\n") * (end != "\r\n")
