"""The pages for choosing a story, and for telling it."""

from functools import partial

from predictor.board.conversation import Conversation
from predictor.board.pages.cells import Cells, in_pairs, text_cell
from predictor.board.pages.page import Cell, Page, Paged, Row
from predictor.board.pages.phrase_bank import Story

_LONGEST_NAME = 70  # Characters on show, as are the next two.
_LONGEST_LINE = 300
_LONGEST_LINE_UNDER_LARGE = 50
_WORDS_IN_A_CUE = 4  # Others hear a cue too, so it gives only the start of a line.


class StoryPages:
    def __init__(self, conversation: Conversation, cells: Cells, paged: Paged) -> None:
        self._talk = conversation
        self._telling = conversation.telling
        self._cells = cells
        self._paged = paged

    def stories(self) -> list[Row]:
        cells = [
            text_cell(_shortened(story.name, _LONGEST_NAME), partial(self._open, story), "action")
            for story in self._talk.bank.stories
        ]
        return self._paged(in_pairs(cells), height=7)

    def story(self) -> list[Row]:
        """The next line is alone in the first row, where one press takes it. No cell ever moves."""
        cells = self._cells
        telling = self._telling
        replies = [self._reply("yes"), self._reply("no")]
        moves = [
            cells.doing("say-again", telling.say_again),
            cells.doing("back-a-line", partial(telling.move, -1)),
            cells.doing("skip-a-line", partial(telling.move, 1)),
            cells.doing("start-again", telling.start_again),
        ]
        return [
            Row([self._next_line(_LONGEST_LINE)]),
            Row([*cells.named("stop", "help"), *replies, *cells.named("back")]),
            Row(moves),
        ]

    def large(self, usual: list[Row]) -> list[Row]:
        """The `usual` cells under large text, with the next line first, and Back to the story."""
        back = self._cells.doing("back", partial(self._talk.go, Page.STORY))
        cells = [back if cell.id == "back" else cell for row in usual for cell in row.cells]
        return [Row([self._next_line(_LONGEST_LINE_UNDER_LARGE)]), Row(cells)]

    def _open(self, story: Story) -> None:
        self._telling.open(story)
        self._talk.go(Page.STORY)

    def _tell(self, story: Story, place: int) -> None:
        if self._talk.speaker.voice.is_present:
            self._talk.go(Page.STORY)  # A line that the voice failed on may be on show.
        self._telling.tell(story, place)

    def _next_line(self, longest: int) -> Cell:
        """At the end, a cell that does nothing keeps its place, to take a press too many."""
        telling = self._telling
        line = telling.next_line
        if not line:
            return self._cells.doing("story-end", lambda: None)
        start = " ".join(line.split()[:_WORDS_IN_A_CUE])
        cue = f"{self._talk.labels.spoken_for('next-line')}: {start}"
        tell = partial(self._tell, telling.story, telling.place)
        return Cell("next-line", _shortened(line, longest), cue, "reply", tell)

    def _reply(self, cell: str) -> Cell:
        talk = self._talk
        return self._cells.doing(
            cell, partial(talk.speaking.interject, talk.labels.spoken_for(cell))
        )


def _shortened(text: str, longest: int) -> str:
    if len(text) <= longest:
        return text
    return text[:longest].rsplit(" ", 1)[0] + "…"
