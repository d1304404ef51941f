"""Counting the words of a text that is being edited."""

from predictor.text.changes import changed_span


class WordCounter:
    """A word is a run without white space, as for `wc`. Only what changed is counted again."""

    def __init__(self) -> None:
        self._text, self._count = "", 0

    def count(self, text: str) -> int:
        if text != self._text:
            start, old_end, new_end = changed_span(self._text, text)
            # With a character on each side, which tells whether a word goes on there.
            start = max(start - 1, 0)
            self._count -= len(self._text[start : old_end + 1].split())
            self._count += len(text[start : new_end + 1].split())
            self._text = text
        return self._count
