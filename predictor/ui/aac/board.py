"""The pages of the board, as rows of cells."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from predictor.settings import FASTEST, SLOWEST
from predictor.text.tokens import Kind, tokenize
from predictor.ui.aac.conversation import LARGE, MAIN, Conversation

PAUSED = "paused"
# By frequency, the commoner a letter, the fewer the steps down and across to it.
_LETTERS = {
    "frequency": (" etihlp", "aosrcgk", "nwdmbvx", "yufjqz'"),
    "alphabetical": (" abcdef", "ghijklm", "nopqrst", "uvwxyz'"),
}
_SYMBOLS = ("12345", "67890", ':;-"/', "()&@%", "£$€+=")
_SPOKEN = {
    **{" ": "space", ".": "full stop", ",": "comma", "?": "question mark", "'": "apostrophe"},
    **{"!": "exclamation mark", ":": "colon", ";": "semicolon", "-": "hyphen", '"': "quote"},
    **{"(": "open bracket", ")": "close bracket", "/": "slash"},
}
_THEMES = ("dark", "light", "yellow")


class Cell(NamedTuple):
    label: str
    action: Callable[[], object]
    kind: str = "action"  # Or "word", "letter" or "reply": it sets the colour.

    @property
    def cue(self) -> str:
        return _SPOKEN.get(self.label, self.label)


class Row(NamedTuple):
    cells: list[Cell]
    name: str = ""  # Its spoken cue, if not its cells' own.
    slots: int = 0  # Places to leave, so that cells keep their size when there are fewer.

    @property
    def cue(self) -> str:
        return (
            self.name if self.name and len(self.cells) > 1 else ", ".join(c.cue for c in self.cells)
        )


class Board:
    def __init__(self, conversation: Conversation) -> None:
        self._talk, self._message = conversation, conversation.message

    def rows(self) -> list[Row]:
        pages: dict[str, Callable[[], list[Row]]] = {
            MAIN: self._main,
            "symbols": self._symbols,
            "categories": self._categories,
            "phrases": lambda: self._texts(self._talk.bank[self._talk.topic]),
            "earlier": lambda: self._texts(self._talk.history.latest()),
            "options": self._options,
            "forget": self._forget,
            "forget all": lambda: self._sure("Forget everything", partial(self._talk.forget, None)),
            "quit": lambda: self._sure("Quit", partial(setattr, self._talk, "done", True)),
            PAUSED: self._paused,
            LARGE: lambda: [Row([self._link("Back")])],
        }
        return pages[self._talk.page]()

    def _main(self) -> list[Row]:
        talk, message = self._talk, self._message
        words = [Cell(w, partial(message.take, w, n), "word") for w, n in talk.words()]
        phrases = [Cell(p, partial(message.take, p, n), "word") for p, n in talk.phrases()]
        speak = Cell("Speak", talk.speak)
        if message.text.strip() and not message.sentence:
            words = [speak, *words[:-1]]  # After a finished sentence, it is the likeliest.
        edits = [
            Cell("Delete letter", message.delete_letter),
            Cell("Undo", message.undo),
            Cell("Delete word", message.delete_word),
            Cell("Clear", message.clear),
            self._link("Pause", PAUSED),
        ]
        pages = [
            self._link("Phrases", "categories"),
            self._link("Earlier", "earlier"),
            self._link("Options", "options"),
            self._link("Quit", "quit"),
        ]
        shift = Cell("SHIFT" if message.shift else "Shift", message.toggle_shift)
        marks = [*self._keys(".?,!"), shift, self._link("123", "symbols")]
        return [
            Row(words, "words", talk.settings.words),
            Row(phrases, "phrases", 2),
            *(
                Row(cells, f"{cells[0].cue}, {cells[1].cue}")
                for cells in map(self._keys, _LETTERS[talk.settings.letters])
            ),
            Row(marks, "punctuation"),
            Row([speak, *edits], "speak and delete"),
            Row([*map(self._reply, ("Yes", "No", "Help")), *pages], "yes, no and more"),
        ]

    def _symbols(self) -> list[Row]:
        edits = [Cell("Delete letter", self._message.delete_letter), *self._keys(" .,")]
        return [Row([self._link("Back"), *edits], "back"), *(Row(self._keys(s)) for s in _SYMBOLS)]

    def _categories(self) -> list[Row]:
        cells = [Cell(name, partial(self._talk.go, "phrases", name)) for name in self._talk.bank]
        return self._paged(cells, 3, 5)

    def _texts(self, texts: Sequence[str]) -> list[Row]:
        def choose(text: str) -> None:
            self._message.finish_word()
            self._message.take(text)
            self._talk.go()

        return self._paged([Cell(text, partial(choose, text), "word") for text in texts], 2, 7)

    def _options(self) -> list[Row]:
        talk, settings = self._talk, self._talk.settings
        slower, faster = (
            partial(talk.change, "interval", min(max(round(interval, 2), FASTEST), SLOWEST))
            for interval in (settings.interval * 1.25, settings.interval / 1.25)
        )
        theme = _THEMES[(_THEMES.index(settings.theme) + 1) % len(_THEMES)]
        cues = f"Turn cues {'off' if settings.cues else 'on'}"
        return [
            Row([Cell("Slower", slower), Cell("Faster", faster), self._link("Back")]),
            Row(
                [
                    Cell(cues, partial(talk.change, "cues", not settings.cues)),
                    Cell("Change colours", partial(talk.change, "theme", theme)),
                ]
            ),
            Row(
                [
                    self._link("Forget a word", "forget"),
                    self._link("Forget everything", "forget all"),
                ]
            ),
        ]

    def _forget(self) -> list[Row]:
        """The words on offer, and those of the latest messages."""
        talk = self._talk
        text = "\n".join([self._message.text, *talk.history.latest()[:30]])
        used = [text[t.start : t.end] for t in tokenize(text) if t.kind is Kind.WORD]
        words = {word.lower(): word for word in (*(word for word, _ in talk.words()), *used)}
        return self._paged([Cell(w, partial(talk.forget, w), "word") for w in words.values()], 4, 6)

    def _paused(self) -> list[Row]:
        return [Row([self._link("Stay paused", PAUSED), self._link("Go on"), self._reply("Help")])]

    def _sure(self, label: str, action: Callable[[], object]) -> list[Row]:
        """The harmless answer comes first, where a stray press lands."""
        return [Row([self._link("Back"), Cell(label, action)])]

    def _paged(self, cells: list[Cell], across: int, down: int) -> list[Row]:
        talk, size = self._talk, across * down
        top, shown = [self._link("Back")], cells[talk.first : talk.first + size]
        if len(cells) > size:
            following = talk.first + size if talk.first + size < len(cells) else 0
            top.append(Cell("More", partial(talk.go, talk.page, talk.topic, following)))
        rows = [Row(shown[n : n + across], slots=across) for n in range(0, size, across)]
        return [Row(top), *rows]

    def _keys(self, characters: str) -> list[Cell]:
        return [
            Cell("Space" if c == " " else c, partial(self._message.type, c), "letter")
            for c in characters
        ]

    def _link(self, label: str, page: str = MAIN) -> Cell:
        return Cell(label, partial(self._talk.go, page))

    def _reply(self, word: str) -> Cell:
        return Cell(word, partial(self._talk.say, word), "reply")
