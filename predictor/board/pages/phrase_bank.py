"""The phrase bank, with the messages that the person has saved into it."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from predictor.board.pages.labels import REPLIES, english_labels
from predictor.editing import phrases
from predictor.editing.phrases import PHRASES, SAVED, URGENT, Answer
from predictor.settings import Settings
from predictor.speech import pieces
from predictor.speech.piper_voice import sentences_of
from predictor.speech.pronouncing import Pronouncer
from predictor.speech.queue import CALL_WORDS
from predictor.text.decoding import decode


class Story(NamedTuple):
    name: str
    lines: tuple[str, ...]


class PhraseBank:
    """Phrases, stories and answers. In private, saving and removing hold for this run only."""

    def __init__(self, *, private: bool) -> None:
        self.is_private = private
        self.read()

    def read(self) -> None:
        self.problems: list[str] = []  # With the file as it now is.
        found = phrases.read_phrase_file(self.problems.append)
        self._phrases = found.categories
        self._stories = found.stories
        self.answers = _with_shipped(found.answers)
        # Nobody may be left without urgent phrases because their file has no such heading.
        self.urgent = self._phrases.get(URGENT) or phrases.shipped_phrases()[URGENT]

    @property
    def categories(self) -> list[str]:
        """The categories' names: Saved first, and then in the order of the file."""
        return sorted(self._phrases, key=lambda name: name != SAVED)

    @property
    def stories(self) -> list[Story]:
        """The file's stories, and then each saved message of several sentences."""
        written = [Story(name, tuple(lines)) for name, lines in self._stories.items() if lines]
        saved = [Story(text, _sentences(text)) for text in self.phrases(SAVED)]
        return written + [story for story in saved if len(story.lines) > 1]

    def phrases(self, category: str) -> list[str]:
        return self._phrases.get(category, [])

    def everything(self) -> list[str]:
        return [phrase for name in self.categories for phrase in self._phrases[name]]

    def phrase_after(self, phrase: str) -> str:
        """The saved phrase that follows this one, if any does."""
        return dict(pairwise(self.phrases(SAVED))).get(phrase, "")

    def save(self, phrase: str, before: str = "") -> None:
        """Save a phrase in front of another, or else last."""
        saved = self.phrases(SAVED)
        if phrase not in saved:
            self._edit_file(lambda lines: _with_saved(lines, phrase, before))
            saved.insert(saved.index(before) if before in saved else len(saved), phrase)
            self._phrases[SAVED] = saved

    def remove(self, phrase: str) -> None:
        self._edit_file(lambda lines: _without_saved(lines, phrase))
        left = [other for other in self._phrases.pop(SAVED, []) if other != phrase]
        if left:
            self._phrases[SAVED] = left

    def _edit_file(self, edit: Callable[[list[str]], list[str]]) -> None:
        """Change the file's lines. It is read anew, since a carer may have changed it."""
        if self.is_private:
            return
        source = phrases.in_use(PHRASES)
        text, encoding = decode(source.read_bytes(), str(source))
        phrases.write_list(PHRASES, edit(text.splitlines()), text, encoding)


def _with_shipped(own: dict[str, list[Answer]]) -> dict[str, list[Answer]]:
    """The pages of answers. One of the person's own replaces a shipped one of the same name."""
    pages = [*phrases.shipped_answers().items(), *own.items()]
    latest = {name.casefold(): (name, answers) for name, answers in pages}
    return {name: answers for name, answers in latest.values() if answers}


def _sentences(text: str) -> tuple[str, ...]:
    return tuple(text[start:end] for start, end in pieces.sentences(text, 0, len(text)))


def _saved_lines(lines: list[str]) -> list[int]:
    """The places of the Saved heading and of the phrases under it."""
    places = []
    category = ""
    for place, line in enumerate(map(str.strip, lines)):
        category = phrases.category_of(line) or category
        if category == SAVED and line and not line.startswith("#"):
            places.append(place)
    return places


def _with_saved(lines: list[str], phrase: str, before: str) -> list[str]:
    line = phrases.line_for(phrase)
    places = _saved_lines(lines)
    if not places:
        return [*lines, "", f"[{SAVED}]", line]
    following = (place for place in places if phrases.phrase_in(lines[place].strip()) == before)
    end = next(following, places[-1] + 1)
    return [*lines[:end], line, *lines[end:]]


def _without_saved(lines: list[str], phrase: str) -> list[str]:
    wanted = phrases.line_for(phrase)
    gone = {place for place in _saved_lines(lines) if lines[place].split() == wanted.split()}
    return [line for place, line in enumerate(lines) if place not in gone]


def urgent_sentences(settings: Settings) -> list[str]:
    """The sentences that must never wait, as the voice will be given them."""

    def ignore(problem: str) -> None:
        """The board reads the same files, and reports their faults."""

    pronouncer = Pronouncer(phrases.read_pronunciations(ignore, shipped=not settings.aac.alphabet))
    replies = map(english_labels().spoken_for, REPLIES)
    urgent = [*replies, CALL_WORDS, *PhraseBank(private=True).urgent]
    sentences = [part for phrase in urgent for part in sentences_of(pronouncer.spoken(phrase))]
    return [sentence for sentence in sentences if any(map(str.isalnum, sentence))]
