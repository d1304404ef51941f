"""The message being written. Spaces, capitals and abbreviations are filled in, to save presses."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from predictor.board.message import literals
from predictor.editing.assistant import Assistant
from predictor.editing.editor import Editor
from predictor.editing.phrases import Abbreviations
from predictor.text.tokens import Kind, tokenize
from predictor.text.writing import capitalize

_LAST_WORD = re.compile(r"(?<![\w'’])[^\W\d_]+(?:['’][^\W\d_]+)*\Z")
_WHOLE_WORD = re.compile(r"[\w$£€@#](?:\S*[^\s.,?!;:)\"'”’])?")
_STOPS = ".,?!;:"
_CLOSE_UP = ".,?!"  # These take even a typed space away. A colon may start a smiley.
_OPENING_MARKS = "\"'("
_LONGEST_WORD = 80


class Message:
    """Writing goes on at the end of `head`. After going back to a word, the rest is in `tail`."""

    def __init__(self, assistant: Assistant, abbreviations: Abbreviations) -> None:
        self.tail = ""
        self.shift = False  # Whether the next letter takes the other case.
        self.was_recalled = False  # Whether this is the last message, brought back by Undo.
        self._assistant = assistant
        self._abbreviations = abbreviations
        self._editor = Editor()
        self._steps: list[tuple[str, str]] = []  # The head and tail before each selection.
        self._sent: str | None = None
        self._as_typed = ""  # A head whose last word must stay as it is.
        # What was typed since the last space, with nothing added, and the head before it.
        self._run = self._before_run = ""

    @property
    def head(self) -> str:
        return self._editor.text

    @property
    def text(self) -> str:
        return _joined(self.head, self.tail)

    @property
    def before_change(self) -> str:
        """The text as it was before going back to a word, or "" if writing is at the end."""
        if self.tail:
            for head, tail in reversed(self._steps):
                if tail != self.tail:
                    return _joined(head, tail)
        return ""

    @property
    def without_gap(self) -> str:
        """The text to keep as a draft: as it was, until a word being changed has been replaced.

        Plain text would hide that a word such as "not" is missing.
        """
        whole_words = self.head[: self.head.rfind(" ") + 1]
        before = self.before_change
        return before if before and before.startswith(whole_words) else self.text

    @property
    def sentence(self) -> str:
        """The unfinished sentence at the end of the head."""
        return _last_sentence(self.head)

    @property
    def is_finished(self) -> bool:
        """Whether it ends a sentence, with no word half written."""
        mid_word = bool(self.tail) and not self.head.endswith(" ")
        return bool(self.text.strip()) and not _last_sentence(self.text) and not mid_word

    @property
    def expansion(self) -> tuple[str, int] | None:
        """What the last word is short for, and that word's length."""
        return self._abbreviations.at_end_of(self.head)

    def word_spans(self) -> list[tuple[int, int]]:
        return [match.span() for match in _WHOLE_WORD.finditer(self.text)]

    def type(self, character: str) -> None:
        with self._one_step():
            if character == " ":
                self._type_space()
            else:
                self._type_character(character)

    def take(self, words: str, replaces: int = 0) -> None:
        """Put an offer in place of the last `replaces` characters."""
        with self._one_step():
            self.shift = False
            typed = self._run[len(self._run) - replaces :] if replaces else ""
            completed = self._run.removesuffix(typed) + words
            if typed and literals.is_address(self._run) and " " not in words:
                self._run = self._run.removesuffix(typed) + words.lower()
                self._set_head(self._before_run + self._run)
                return
            self._part_initials()
            starts_sentence = len(self.sentence.lstrip(_OPENING_MARKS)) <= replaces
            self._editor.accept(capitalize(words) if starts_sentence else words, replaces)
            # The word may turn out to be part of an address.
            if typed != self._run and self._run.endswith(f".{typed}") and " " not in words:
                self._run = completed.lower()
            else:
                self._start_run(self.head.rstrip())

    def add_phrase(self, phrase: str) -> None:
        with self._one_step():
            self._finish_word()
            self._editor.accept(phrase if self.sentence else capitalize(phrase))
            self._start_run(self.head)

    def paste(self, text: str) -> None:
        with self._one_step():
            for piece in re.findall(r"\w+|\W+", " ".join(text.split())):
                if re.fullmatch(r"[.,?!]*( .*)?", piece) and self.expansion:
                    self._finish_word()
                    piece = piece.lstrip(_CLOSE_UP) if self.head[-1] in _CLOSE_UP else piece
                self._editor.paste(piece)
            self._start_run(self.head)

    def restore(self, text: str) -> None:
        self._rewrite(text)
        if self._sent and text == self._sent.strip():
            self.was_recalled = True

    def restore_change(self, head: str, tail: str, before: str) -> None:
        """Go on in the middle of a message. Undo leads back to `before`."""
        if before and tail != self.tail:
            self._rewrite(before)
        self._rewrite(head, tail)

    def delete_letter(self) -> None:
        self._rewrite(self.head[: self._editor.character_before()], self.tail)

    def delete_word(self) -> None:
        self._rewrite(self.head[: self._editor.word_before()], self.tail)

    def clear(self) -> None:
        self._rewrite("")

    def toggle_shift(self) -> None:
        self.shift = not self.shift

    def replace(self, start: int, end: int, new: str) -> None:
        """Change part of the whole text, or remove it, and go on at the end."""
        before = self.text[:start]
        after = self.text[end:]
        if not new:
            before, after = _closed_up(before, after)
        elif not _last_sentence(before):
            new = capitalize(new)
        if new and not after:
            with self._one_step():
                self._rewrite(before)
                self.take(new)
        else:
            text = before + new + after
            self._rewrite(f"{text} " if text.endswith(tuple(_STOPS)) else text)

    def write_over(self, start: int, end: int) -> None:
        """Go on writing at `start`, without what lies between there and `end`."""
        before = self.text[:start]
        after = self.text[end:]
        if after[:1].isalnum():
            word = re.split(r"[^\w'’]", after)[0]
            if not _last_sentence(before) and word.istitle():  # It will no longer come first.
                after = self._assistant.usual_case(word.lower()) + after[len(word) :]
            after = f" {after}"
        self._rewrite(before, after if after.strip() else "")

    def go_to_end(self) -> None:
        with self._one_step():
            self._finish_word()
            if self.tail:
                self._rewrite(f"{self.text.rstrip()} ")

    def finished(self) -> str:
        """The text to speak or share, with its last word ended."""
        self.go_to_end()
        return self.text.strip()

    def send(self) -> None:
        """Make way for the next message. Undo brings this one back."""
        self._sent = self.text
        self.was_recalled = False
        self.clear()

    def undo(self) -> None:
        if self._steps:
            head, self.tail = self._steps.pop()
            while self.head != head and self._editor.undo():
                pass
            self._start_run(self.head)
        self.was_recalled |= self.text == self._sent
        self._as_typed = self.head  # Whoever undoes an expansion does not want it again.

    @contextmanager
    def _one_step(self) -> Iterator[None]:
        """Make the changes within the block one step for Undo."""
        before = (self.head, self.tail)
        steps = len(self._steps)
        yield
        del self._steps[steps:]
        if before != (self.head, self.tail):
            self._steps.append(before)

    def _rewrite(self, head: str, tail: str = "") -> None:
        with self._one_step():
            self._set_head(head)
            self.tail = tail
            self._start_run(head)
            if not self.text:
                self._as_typed = ""

    def _set_head(self, head: str) -> None:
        if head != self.head:
            self._editor.set_text(head)

    def _start_run(self, head: str) -> None:
        """Take what follows the last space of `head` as having been typed just so."""
        self._before_run, space, self._run = head.rpartition(" ")
        self._before_run += space

    def _type_space(self) -> None:
        if self.head:
            self._finish_word()
            if self.head.endswith(" "):  # One is enough, and it is now the user's own.
                self._set_head(self.head[:-1])
            self._editor.type(" ", alone=True)
        self._start_run(self.head)

    def _type_character(self, character: str) -> None:
        after_taken_word = self.head.endswith(" ") and self._run[-1:].isalnum()
        if after_taken_word and character not in "@.":
            self._start_run(self.head)
        sentence_is_empty = not self.sentence.strip(_OPENING_MARKS)
        opening = sentence_is_empty and not self.head.endswith(tuple(_STOPS))
        shifted = self.shift and character.isalpha()
        if shifted:
            self.shift = False
        run = self._run + (_upper(character) if shifted and not opening else character)
        if literals.is_literal(run):
            self._set_head(self._before_run + run[:-1])
            ends_initials = character == "." and not literals.is_address(run)
            self._editor.type(run[-1], then_space=ends_initials, alone=True)
        elif character.isalpha():
            self._part_initials()
            is_capital = opening != shifted  # Shift undoes the capital that opens a sentence.
            self._editor.type(_upper(character) if is_capital else character, alone=True)
        else:
            self._type_mark(character)
        self._run = run

    def _type_mark(self, mark: str) -> None:
        expanded = mark in f"{_STOPS})" and self._finish_word()
        if expanded and mark in _STOPS and self.head.endswith((".", "?", "!")):
            mark = self.head[-1]  # The expansion brought its own.
            self._set_head(self.head[:-1])
        if mark in _CLOSE_UP:
            self._set_head(self.head.rstrip())
        self._editor.type(mark, then_space=mark in _STOPS, alone=True)

    def _part_initials(self) -> None:
        """Turn "a.m" into "a. M": what looked like initials has gone on into a word."""
        if literals.is_open_initials(self._run) and self.head.endswith(self._run):
            word = self._assistant.usual_case(self.head[-3])
            self._set_head(f"{self.head[:-3]}{word}. {_upper(self.head[-1])}")

    def _finish_word(self) -> bool:
        """Expand an abbreviation, or give a name its capital. Returns whether anything changed."""
        if self.head == self._as_typed:
            return False
        if literals.is_literal(self._run) or literals.is_domain(self._run):
            if not self.head.endswith(" "):
                self._set_head(self._before_run + self._run)
            return False
        if expansion := self.expansion:
            new, length = expansion
            opens_sentence = len(self.sentence) <= length
            if opens_sentence and new.split()[0].islower():
                new = new[:1].upper() + new[1:]
        else:
            match = _LAST_WORD.search(self.head[-_LONGEST_WORD:])
            word = match[0] if match else ""
            new = self._assistant.usual_case(word)
            length = len(word)
        if not length or new == self.head[-length:]:
            return False
        self._editor.replace(len(self.head) - length, len(self.head), new)
        return True


def _joined(head: str, tail: str) -> str:
    return (head.rstrip() + tail).lstrip() if tail else head


def _closed_up(before: str, after: str) -> tuple[str, str]:
    """The text on each side of a removed word, with its spaces, stops and capital mended."""
    if after:
        before = before.rstrip()
    if not before:
        after = after.lstrip(f" {_STOPS}")
    if not _last_sentence(before):
        after = after.lstrip(_STOPS)
        after = re.sub(r"[^\W\d_]\S*", lambda word: capitalize(word[0]), after, count=1)
    return before, after


def _last_sentence(text: str) -> str:
    """What follows the last end of a sentence."""
    ends = [token.end for token in tokenize(text) if token.kind is Kind.BOUNDARY]
    # The tokenizer knows a.m. for an abbreviation, but not 9a.m.
    ends = [end for end in ends if not literals.is_initials(text[:end].rpartition(" ")[2])]
    start = ends[-1] if ends else 0
    return text[start:].lstrip()


def _upper(letter: str) -> str:
    return letter.upper() if len(letter.upper()) == 1 else letter  # Not ß.
