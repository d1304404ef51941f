"""The message line. With no shift key and every selection an effort, it does more unasked."""

import re

from predictor.text.case import capitalize
from predictor.text.tokens import Kind, tokenize
from predictor.ui.assistant import Assistant
from predictor.ui.editor import Editor
from predictor.ui.phrases import Abbreviations

_LAST_WORD = re.compile(r"(?<![\w'’])[^\W\d_]+(?:['’][^\W\d_]+)*\Z")
_STOPS = ".,?!;:"


class Message:
    def __init__(self, assistant: Assistant) -> None:
        self.editor = Editor()
        self.shift = False  # Whether the next letter takes the other case.
        self.was_recalled = False  # Whether this is the last message, brought back by Undo.
        self._sent: str | None = None
        self._assistant, self._abbreviations = assistant, Abbreviations()
        self._as_typed = ""  # A text whose last word must stay as it is.

    @property
    def text(self) -> str:
        return self.editor.text

    @property
    def sentence(self) -> str:
        """The unfinished one."""
        ends = [t.end for t in tokenize(self.text) if t.kind is Kind.BOUNDARY]
        return self.text[ends[-1] if ends else 0 :].lstrip()

    @property
    def expansion(self) -> tuple[str, int] | None:
        return self._abbreviations.at_end_of(self.text)

    def type(self, character: str) -> None:
        if character.isalpha():
            opening = not self.sentence.strip("\"'(") and self.text[-1:] not in tuple(_STOPS)
            character = character.upper() if opening != self.shift else character
            self.shift = False
        elif character == " " and not self.text:
            return
        changed = character in f" {_STOPS}" and self.finish_word()
        if not (changed and self.text.endswith((".", "?", "!")) and character != " "):
            self.editor.type(character, then_space=character in _STOPS, alone=True)
            if changed:
                self.editor.join_last_edits()

    def take(self, words: str, replaces: int = 0) -> None:
        starts_sentence = len(self.sentence) <= replaces
        self.editor.accept(capitalize(words) if starts_sentence else words, replaces)
        self.shift = False

    def finish_word(self) -> bool:
        """Expand an abbreviation, or give a name its capital. Returns whether anything changed."""
        word = "".join(_LAST_WORD.findall(self.text[-80:]))
        new, length = self.expansion or (self._assistant.usual_case(word), len(word))
        new = capitalize(new) if len(self.sentence) <= length else new
        if self.text == self._as_typed or not length or new == self.text[-length:]:
            return False
        self.editor.replace(len(self.text) - length, len(self.text), new)
        return True

    def delete_letter(self) -> None:
        self.editor.delete_to(self.editor.character_before())

    def delete_word(self) -> None:
        self.editor.delete_to(self.editor.word_before())

    def clear(self) -> None:
        self.editor.delete_to(0)

    def toggle_shift(self) -> None:
        self.shift = not self.shift

    def send(self) -> None:
        """Make way for the next message. Undo brings this one back."""
        self._sent, self.was_recalled = self.text, False
        self.clear()

    def undo(self) -> None:
        self.editor.undo()
        self.was_recalled |= self.text == self._sent
        self._as_typed = self.text  # Whoever undoes an expansion does not want it again.
