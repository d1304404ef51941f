"""The pages of the board, as rows of cells. Help is on every one."""

from collections.abc import Callable, Sequence
from functools import partial

from predictor.settings import FASTEST, SLOWEST
from predictor.text.tokens import Kind, tokenize
from predictor.ui.aac.cells import Cell, Row
from predictor.ui.aac.conversation import Conversation
from predictor.ui.aac.letters import letter_rows
from predictor.ui.aac.offers import Offer
from predictor.ui.aac.pages import Page
from predictor.ui.phrases import SAVED, URGENT

STOP_ROW, WORD_ROW, PHRASE_ROW = 0, 1, 2  # On the main page.
_SYMBOLS = ("12345", "67890", ':;-"/', "()&@%_", "£$€+=#")
_THEMES = ("dark", "light", "yellow")
_LONG = 36  # Characters. A longer text has a row to itself.
_ECHO = 12  # Of what is already written, a phrase's label repeats so many characters at most.


class Board:
    def __init__(self, conversation: Conversation) -> None:
        self._talk, self._message = conversation, conversation.message

    def rows(self) -> list[Row]:
        talk = self._talk
        pages: dict[Page, Callable[[], list[Row]]] = {
            Page.MAIN: self._main,
            Page.SYMBOLS: self._symbols,
            Page.URGENT: self._urgent,
            Page.CATEGORIES: self._categories,
            Page.PHRASES: lambda: self._texts(talk.bank.phrases(talk.topic), self._add_phrase),
            Page.REMOVE: lambda: self._texts(talk.bank.phrases(SAVED), talk.remove_phrase),
            Page.EARLIER: lambda: self._texts(talk.history.latest(), self._add_phrase),
            Page.WORDS: self._words,
            Page.WORD: self._word,
            Page.SHARE: self._share,
            Page.OPTIONS: self._options,
            Page.PROBLEMS: lambda: [self._top()],
            Page.FORGET: self._forget,
            # The harmless answer comes first, where a stray press lands.
            Page.FORGET_ALL: lambda: [
                self._top(Cell("Forget everything", partial(talk.forget, None)))
            ],
            Page.QUIT: lambda: [self._top(Cell("Quit", partial(setattr, talk, "done", True)))],
            Page.PAUSED: self._paused,
            Page.LARGE: lambda: [self._top(Cell("Call", talk.call, "reply"))],
            Page.CALLING: lambda: [Row([self._link("Stop calling"), self._reply("Help")])],
        }
        return pages[talk.page]()

    def _main(self) -> list[Row]:
        talk, message = self._talk, self._message
        speak = Cell("Speak", talk.speak)
        words = [Cell(o.text, partial(message.take, *o), "word") for o in talk.offers.words()]
        if message.is_finished:
            words = [speak, *words[:-1]]  # After a finished sentence, it is the likeliest.
        replies = [
            Cell("Urgent", partial(talk.go, Page.URGENT), "reply"),
            *map(self._reply, ("Help", "Yes", "No")),
        ]
        pages = [self._link("Phrases", Page.CATEGORIES), self._link("Earlier", Page.EARLIER)]
        # With nothing written there is no phrase to offer, so the replies can be near the top.
        # A pointer needs no shortcut, and one that lingered there would land on an urgent phrase.
        second = Row(self._phrases(), "phrases", 2)
        if not message.text.strip() and talk.settings.access != "direct":
            second = Row([*replies, *pages], "urgent, help, yes, no", len(replies) + 4)
        letters = [self._keys(row) for row in self._letters()]
        shift = Cell("SHIFT" if message.shift else "Shift", message.toggle_shift)
        edits = [
            Cell("Delete letter", message.delete_letter),
            Cell("Undo", message.undo),
            Cell("Delete word", message.delete_word),
            Cell("Clear", message.clear),
            Cell("Change", talk.list_words),
            self._link("Share", Page.SHARE),
        ]
        others = [self._link("Options", Page.OPTIONS), self._link("Pause", Page.PAUSED)]
        return [
            Row(self._stop()),
            Row(words, "words", talk.settings.words),
            second,
            *(Row(cells, ", ".join(cell.cue for cell in cells[:2])) for cells in letters),
            Row([*self._keys(".?,!"), shift, self._link("123", Page.SYMBOLS)], "punctuation"),
            Row([speak, *edits], "speak and delete"),
            Row([*replies, *pages, *others], "urgent, help and more"),
        ]

    def _letters(self) -> list[str]:
        return letter_rows(self._talk.settings)

    def _stop(self) -> list[Cell]:
        """Only during speech. A single word is over before anyone could stop it."""
        speaker = self._talk.speaker
        if speaker.status and speaker.is_saying and len(speaker.status.text) > len("Help"):
            return [Cell("Stop", speaker.stop, "reply")]
        return []

    def _phrases(self) -> list[Cell]:
        message, offers = self._message, self._talk.offers
        cells = [Cell("To the end", message.go_to_end)] if message.tail else []
        phrases = offers.phrases()  # First, since asking for fixes sets another thread to work.
        for fix in offers.fixes()[:2]:
            new = fix.replacement or ""
            label = f"{fix.original.strip()} → {new}" if new else f"Remove {fix.original.strip()}"
            cells.append(Cell(label, partial(message.replace, fix.start, fix.end, new), "fix"))
        for offer in phrases:
            cells.append(Cell(_label_of(offer), partial(message.take, *offer), "word"))
        return cells[:3]

    def _symbols(self) -> list[Row]:
        edits = [Cell("Delete letter", self._message.delete_letter), *self._keys(" .,")]
        top = Row([self._link("Back"), *edits, self._reply("Help")], "back")
        return [top, *(Row(self._keys(row)) for row in _SYMBOLS)]

    def _urgent(self) -> list[Row]:
        talk = self._talk
        cells = [Cell(text, partial(talk.say_at_once, text), "reply") for text in talk.bank.urgent]
        return self._paged(_in_rows(cells, 3), 6, Cell("Call", talk.call, "reply"))

    def _categories(self) -> list[Row]:
        talk = self._talk
        cells = [
            Cell(name, partial(talk.go, Page.URGENT if name == URGENT else Page.PHRASES, name))
            for name in talk.bank.categories
        ]
        keeping = [Cell("Save message", partial(talk.share, talk.save_phrase))]
        if talk.bank.phrases(SAVED):
            keeping.append(self._link("Remove a phrase", Page.REMOVE))
        return self._paged(_in_rows(cells, 3), 5, *keeping)

    def _texts(self, texts: Sequence[str], choose: Callable[[str], object]) -> list[Row]:
        rows: list[Row] = []
        for text in texts:
            cell = Cell(text, partial(choose, text), "word")
            if len(text) > _LONG:
                rows.append(Row([cell]))
            elif rows and len(rows[-1].cells) < rows[-1].slots:
                rows[-1].cells.append(cell)
            else:
                rows.append(Row([cell], slots=2))
        return self._paged(rows, 7)

    def _add_phrase(self, text: str) -> None:
        self._message.add_phrase(text)
        self._talk.go()

    def _words(self) -> list[Row]:
        text, choose = self._message.text, self._talk.choose_word
        cells = [
            Cell(text[start:end], partial(choose, start, end), "word")
            for start, end in self._message.word_spans()
        ]
        return self._paged(_in_rows(cells, 5), 6)

    def _word(self) -> list[Row]:
        talk, message = self._talk, self._message
        start, end = talk.word

        def edit(change: Callable[[], object]) -> None:
            change()
            talk.go()

        ways = {
            "Write it again": partial(message.write_over, start, end),
            "Change its end": partial(message.write_over, end, end),
            "Add before it": partial(message.write_over, start, start),
            "Remove it": partial(message.replace, start, end, ""),
        }
        others = [
            Cell(word, partial(edit, partial(message.replace, start, end, word)), "word")
            for word in talk.offers.in_place_of(start, end, 6)
        ]
        changes = [Cell(label, partial(edit, change)) for label, change in ways.items()]
        return [self._top(), Row(others, "words", 6), Row(changes)]

    def _share(self) -> list[Row]:
        ways = self._ways_to_share().items()
        return [self._top(), Row([Cell(name, partial(self._talk.share, w)) for name, w in ways])]

    def _ways_to_share(self) -> dict[str, Callable[[str], object]]:
        talk = self._talk
        ways: dict[str, Callable[[str], object]] = {"Copy": talk.sharing.copy}
        ways["Add to file"] = talk.sharing.add_to_file
        if talk.settings.send:
            ways["Send"] = talk.sharing.send
        ways["Save as phrase"] = talk.save_phrase
        return ways

    def _options(self) -> list[Row]:
        talk, settings = self._talk, self._talk.settings
        theme = _THEMES[(_THEMES.index(settings.theme) + 1) % len(_THEMES)]
        cues = f"Turn cues {'off' if settings.cues else 'on'}"
        senses = [
            Cell(cues, partial(talk.change, "cues", not settings.cues)),
            Cell("Change colours", partial(talk.change, "theme", theme)),
        ]
        forgetting = [
            self._link("Forget a word", Page.FORGET),
            self._link("Forget everything", Page.FORGET_ALL),
        ]
        last = [self._link("What to mend", Page.PROBLEMS)] if talk.problems else []
        return [
            self._top(*self._pace("interval")),
            Row(senses),
            Row(forgetting),
            Row([*last, self._link("Quit", Page.QUIT)]),
        ]

    def _pace(self, setting: str) -> list[Cell]:
        seconds = getattr(self._talk.settings, setting)
        slower, faster = (
            partial(self._talk.change, setting, min(max(round(changed, 2), FASTEST), SLOWEST))
            for changed in (seconds * 1.25, seconds / 1.25)
        )
        return [Cell("Slower", slower), Cell("Faster", faster)]

    def _forget(self) -> list[Row]:
        """The words on offer, and those of the latest messages."""
        talk = self._talk
        text = "\n".join([self._message.text, *talk.history.latest()[:30]])
        used = [text[t.start : t.end] for t in tokenize(text) if t.kind is Kind.WORD]
        offered = [offer.text for offer in talk.offers.words()]
        words = {word.lower(): word for word in (*offered, *used)}
        cells = [Cell(word, partial(talk.forget, word), "word") for word in words.values()]
        return self._paged(_in_rows(cells, 4), 6)

    def _paused(self) -> list[Row]:
        links = [self._link("Stay paused", Page.PAUSED), self._link("Go on")]
        return [Row([*links, self._reply("Help"), Cell("Call", self._talk.call, "reply")])]

    def _top(self, *others: Cell) -> Row:
        return Row([self._link("Back"), self._reply("Help"), *others])

    def _paged(self, rows: list[Row], height: int, *others: Cell) -> list[Row]:
        talk = self._talk
        shown = rows[talk.first : talk.first + height]
        if len(rows) > height:
            following = talk.first + height if talk.first + height < len(rows) else 0
            others = Cell("More", partial(talk.go, talk.page, talk.topic, following)), *others
        return [self._top(*others), *shown, *[Row([])] * (height - len(shown))]

    def _keys(self, characters: str) -> list[Cell]:
        return [
            Cell("Space" if c == " " else c, partial(self._message.type, c), "letter")
            for c in characters
        ]

    def _link(self, label: str, page: Page = Page.MAIN) -> Cell:
        return Cell(label, partial(self._talk.go, page))

    def _reply(self, word: str) -> Cell:
        return Cell(word, partial(self._talk.say_at_once, word), "reply")


def _in_rows(cells: list[Cell], across: int) -> list[Row]:
    return [Row(cells[n : n + across], slots=across) for n in range(0, len(cells), across)]


def _label_of(offer: Offer) -> str:
    """The room goes to the words that it adds."""
    start = offer.text.rfind(" ", 0, offer.replaces) if offer.replaces > _ECHO else -1
    return f"…{offer.text[start + 1 :]}" if start > 0 else offer.text
