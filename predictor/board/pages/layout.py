"""The pages of the board, as rows of cells. Help is on every one."""

from collections.abc import Callable, Sequence
from functools import partial

from predictor.board.conversation import Conversation
from predictor.board.pages.letters import letter_rows
from predictor.board.pages.page import Cell, Page, Row
from predictor.editing.editor import Offer
from predictor.editing.phrases import SAVED, URGENT
from predictor.settings import FASTEST, SLOWEST
from predictor.text.tokens import Kind, tokenize

STOP_ROW, WORD_ROW, PHRASE_ROW = range(3)  # On the main page.
_SYMBOLS = ("12345", "67890", ':;-"/', "()&@%_", "£$€+=#")
_THEMES = ("dark", "light", "yellow")
_LONG = 36  # Characters. A longer text has a row to itself.
_MOST_FIXES = 2
_MOST_PHRASE_CELLS = 3
_ALTERNATIVES = 6  # On offer for a word that is being changed.
_MESSAGES_TO_FORGET_FROM = 30
_PACE_FACTOR = 1.25  # Of one step slower or faster.
_ECHO = 12  # Of what is already written, a phrase's label repeats so many characters at most.


class Layout:
    """Lays out the page that the conversation is on. Each page has a method."""

    def __init__(self, conversation: Conversation) -> None:
        self._talk = conversation
        self._message = conversation.message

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
            Page.LARGE: lambda: [self._top(self._call())],
            Page.CALLING: lambda: [Row([self._link("Stop calling"), self._reply("Help")])],
        }
        return pages[talk.page]()

    def _main(self) -> list[Row]:
        return [
            Row(self._stop()),
            self._word_row(),
            self._phrase_row(),
            *map(self._letter_row, self._letters()),
            self._punctuation_row(),
            self._editing_row(),
            self._last_row(),
        ]

    def _word_row(self) -> Row:
        talk = self._talk
        cells = [self._offer(offer.text, offer) for offer in talk.offers.words()]
        if self._message.is_finished:
            cells = [Cell("Speak", talk.speak), *cells[:-1]]  # Then that is the likeliest.
        return Row(cells, "words", slots=talk.settings.words)

    def _phrase_row(self) -> Row:
        phrases = self._phrases()
        # With nothing written there is no phrase to offer, so the replies can be near the top.
        # A pointer needs no shortcut, and one that lingered there would land on an urgent phrase.
        if not self._message.text.strip() and self._talk.settings.access != "direct":
            # As many slots as the last row, which these repeat, has cells.
            slots = len(self._last_row().cells)
            return Row(self._shortcuts(), "urgent, help, yes, no", slots)
        return Row(phrases, "phrases", slots=2)

    def _letter_row(self, letters: str) -> Row:
        cells = self._keys(letters)
        return Row(cells, ", ".join(cell.cue for cell in cells[:2]))

    def _punctuation_row(self) -> Row:
        shift = Cell("SHIFT" if self._message.shift else "Shift", self._message.toggle_shift)
        return Row([*self._keys(".?,!"), shift, self._link("123", Page.SYMBOLS)], "punctuation")

    def _editing_row(self) -> Row:
        message = self._message
        cells = [
            Cell("Speak", self._talk.speak),
            Cell("Delete letter", message.delete_letter),
            Cell("Undo", message.undo),
            Cell("Delete word", message.delete_word),
            Cell("Clear", message.clear),
            Cell("Change", self._talk.list_words),
            self._link("Share", Page.SHARE),
        ]
        return Row(cells, "speak and delete")

    def _last_row(self) -> Row:
        others = [self._link("Options", Page.OPTIONS), self._link("Pause", Page.PAUSED)]
        return Row([*self._shortcuts(), *others], "urgent, help and more")

    def _shortcuts(self) -> list[Cell]:
        """The ways to say something without writing it."""
        return [
            Cell("Urgent", partial(self._talk.go, Page.URGENT), "reply"),
            *map(self._reply, ("Help", "Yes", "No")),
            self._link("Phrases", Page.CATEGORIES),
            self._link("Earlier", Page.EARLIER),
        ]

    def _letters(self) -> list[str]:
        return letter_rows(self._talk.settings)

    def _stop(self) -> list[Cell]:
        """The Stop cell, during speech. A single word is over before anyone could stop it."""
        speaker = self._talk.speaker
        if speaker.status and speaker.is_saying and len(speaker.status.text) > len("Help"):
            return [Cell("Stop", speaker.stop, "reply")]
        return []

    def _phrases(self) -> list[Cell]:
        message = self._message
        offers = self._talk.offers
        cells = [Cell("To the end", message.go_to_end)] if message.tail else []
        phrases = offers.phrases()  # First, since asking for fixes sets another thread to work.
        for fix in offers.fixes()[:_MOST_FIXES]:
            new = fix.replacement or ""
            label = f"{fix.original.strip()} → {new}" if new else f"Remove {fix.original.strip()}"
            cells.append(Cell(label, partial(message.replace, fix.start, fix.end, new), "fix"))
        for offer in phrases:
            cells.append(self._offer(_label_of(offer), offer))
        return cells[:_MOST_PHRASE_CELLS]

    def _symbols(self) -> list[Row]:
        edits = [Cell("Delete letter", self._message.delete_letter), *self._keys(" .,")]
        top = Row([self._link("Back"), *edits, self._reply("Help")], "back")
        return [top, *(Row(self._keys(row)) for row in _SYMBOLS)]

    def _urgent(self) -> list[Row]:
        talk = self._talk
        cells = [Cell(text, partial(talk.say_at_once, text), "reply") for text in talk.bank.urgent]
        return self._paged(_in_rows(cells, across=3), self._call(), height=6)

    def _categories(self) -> list[Row]:
        talk = self._talk
        cells = []
        for name in talk.bank.categories:
            page = Page.URGENT if name == URGENT else Page.PHRASES
            cells.append(Cell(name, partial(talk.go, page, name)))
        keeping = [Cell("Save message", partial(talk.share, talk.save_phrase))]
        if talk.bank.phrases(SAVED):
            keeping.append(self._link("Remove a phrase", Page.REMOVE))
        return self._paged(_in_rows(cells, across=3), *keeping, height=5)

    def _texts(self, texts: Sequence[str], choose: Callable[[str], object]) -> list[Row]:
        """A page of texts to choose from, two to a row unless they are long."""
        rows: list[Row] = []
        for text in texts:
            cell = Cell(text, partial(choose, text), "word")
            if len(text) > _LONG:
                rows.append(Row([cell]))
            elif rows and len(rows[-1].cells) < rows[-1].slots:
                rows[-1].cells.append(cell)
            else:
                rows.append(Row([cell], slots=2))
        return self._paged(rows, height=7)

    def _add_phrase(self, text: str) -> None:
        self._message.add_phrase(text)
        self._talk.go()

    def _words(self) -> list[Row]:
        """The message's words, to choose one to change."""
        text = self._message.text
        choose = self._talk.choose_word
        cells = [
            Cell(text[start:end], partial(choose, start, end), "word")
            for start, end in self._message.word_spans()
        ]
        return self._paged(_in_rows(cells, across=5), height=6)

    def _word(self) -> list[Row]:
        """The ways to change the chosen word."""
        talk = self._talk
        message = self._message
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
            for word in talk.offers.in_place_of(start, end, _ALTERNATIVES)
        ]
        changes = [Cell(label, partial(edit, change)) for label, change in ways.items()]
        return [self._top(), Row(others, "words", slots=_ALTERNATIVES), Row(changes)]

    def _share(self) -> list[Row]:
        cells = [
            Cell(name, partial(self._talk.share, way))
            for name, way in self._ways_to_share().items()
        ]
        return [self._top(), Row(cells)]

    def _ways_to_share(self) -> dict[str, Callable[[str], object]]:
        talk = self._talk
        ways: dict[str, Callable[[str], object]] = {"Copy": talk.sharing.copy}
        ways["Add to file"] = talk.sharing.add_to_file
        if talk.settings.send:
            ways["Send"] = talk.sharing.send
        ways["Save as phrase"] = talk.save_phrase
        return ways

    def _options(self) -> list[Row]:
        talk = self._talk
        settings = self._talk.settings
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
        """Cells that change a setting in seconds."""
        seconds = getattr(self._talk.settings, setting)

        def cell(label: str, changed: float) -> Cell:
            allowed = min(max(round(changed, 2), FASTEST), SLOWEST)
            return Cell(label, partial(self._talk.change, setting, allowed))

        return [cell("Slower", seconds * _PACE_FACTOR), cell("Faster", seconds / _PACE_FACTOR)]

    def _forget(self) -> list[Row]:
        """The words on offer, and those of the latest messages."""
        talk = self._talk
        text = "\n".join([self._message.text, *talk.history.latest()[:_MESSAGES_TO_FORGET_FROM]])
        used = [text[t.start : t.end] for t in tokenize(text) if t.kind is Kind.WORD]
        offered = [offer.text for offer in talk.offers.words()]
        words = {word.lower(): word for word in (*offered, *used)}
        cells = [Cell(word, partial(talk.forget, word), "word") for word in words.values()]
        return self._paged(_in_rows(cells, across=4), height=6)

    def _paused(self) -> list[Row]:
        links = [self._link("Stay paused", Page.PAUSED), self._link("Go on")]
        return [Row([*links, self._reply("Help"), self._call()])]

    def _top(self, *others: Cell) -> Row:
        return Row([self._link("Back"), self._reply("Help"), *others])

    def _paged(self, rows: list[Row], *others: Cell, height: int) -> list[Row]:
        """The top row with `others`, and `height` of the rows. More leads on to the rest."""
        talk = self._talk
        end = talk.first + height
        shown = rows[talk.first : end]
        while len(shown) < height:
            shown.append(Row([]))
        if len(rows) > height:
            following = end if end < len(rows) else 0
            more = Cell("More", partial(talk.go, talk.page, talk.topic, following))
            others = (more, *others)
        return [self._top(*others), *shown]

    def _offer(self, label: str, offer: Offer) -> Cell:
        return Cell(label, partial(self._message.take, offer.text, offer.replaces), "word")

    def _call(self) -> Cell:
        return Cell("Call", self._talk.call, "reply")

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
    """A phrase's label. What is already written is cut short, to leave room for what it adds."""
    if offer.replaces > _ECHO:
        last_space = offer.text.rfind(" ", 0, offer.replaces)
        if last_space > 0:
            return f"…{offer.text[last_space + 1 :]}"
    return offer.text
