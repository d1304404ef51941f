"""A passage as sentences of tokens, with their capitals, which the language model does not read."""

import re
from collections.abc import Set
from typing import NamedTuple

from predictor.hooks import PARAGRAPH, Finding, inflections

# A path, an address or an identifier is one token. A run of blank lines is one too, and a break.
_TOKEN = re.compile(
    rf"\w++(?>(?:['’./:@=\\]{{1,3}}\w++)*)|{PARAGRAPH}|(?:\r\n?+|\n)[^\S\r\n]*+[\r\n]|\S"
)
_STOPS = frozenset(".!?")
_CLOSERS = frozenset("\"'”’)]»")
_SHORT_FORMS = frozenset(
    """mr mrs ms mx dr prof st mt jr sr vs cf etc approx e.g i.e al fig figs eq eqs no nos vol pp
    ch sec inc ltd co corp ca resp incl esp viz min max dept est eg ie ref refs ft lb lbs oz gov
    gen capt col lt sgt rev ave rd jan feb apr aug sept oct nov dec ed eds def var arg args
    abbr""".split()  # noqa: SIM905
)
LONGEST = 80  # Tokens. A longer sentence is read in parts.


class Sentence(NamedTuple):
    """`words` are its tokens as written, and `starts` their places in the passage."""

    words: list[str]
    starts: list[int]

    @property
    def is_finished(self) -> bool:
        """Whether it ends in a stop or a colon, unlike a heading or what is being typed."""
        last = next((word for word in reversed(self.words) if word not in _CLOSERS), "")
        return last in _STOPS or last == ":"

    def end_of(self, place: int) -> int:
        return self.starts[place] + len(self.words[place])

    def is_spaced(self, place: int) -> bool:
        """Whether white space parts a token from the one before."""
        return 0 < place < len(self.words) and self.starts[place] > self.end_of(place - 1)

    def is_apart(self, place: int) -> bool:
        """Whether a token is joined to none before it."""
        return place == 0 or self.is_spaced(place)

    def word_after(self, place: int) -> str:
        """Empty after the last token."""
        return self.words[place + 1] if place + 1 < len(self.words) else ""

    def places_of(self, words: Set[str]) -> list[int]:
        if words.isdisjoint(self.words):
            return []
        return [place for place, word in enumerate(self.words) if word in words]

    def finding(
        self, place: int, fix: str, confidence: float, kind: str, rule: str, message: str
    ) -> Finding:
        """One that changes a single token."""
        extent = self.starts[place], self.end_of(place)
        confidence = round(confidence, 4)
        return Finding(
            *extent, self.words[place], fix, confidence, kind, rule=rule, message=message
        )


def fold(word: str) -> str:
    return word.lower().replace("’", "'")


def is_form(word: str, name: str) -> bool:
    """Whether it may be that form of some word, such as the "plural"."""
    return any(word == paradigm.get(name) for paradigm in inflections(word))


def sentences_of(text: str) -> list[Sentence]:
    sentences = []
    words: list[str] = []
    starts: list[int] = []
    has_stopped = False
    for match in _TOKEN.finditer(text):
        word = match[0]
        is_break = word.isspace()
        opens = has_stopped and text[match.start() - 1].isspace()
        if words and (is_break or opens or len(words) == LONGEST):
            sentences.append(Sentence(words, starts))
            words, starts = [], []
        if word in _STOPS:
            has_stopped = bool(words) and _stops_after(words[-1], word)
        elif opens or word not in _CLOSERS:
            has_stopped = False
        if not is_break:
            words.append(word)
            starts.append(match.start())
    if words:
        sentences.append(Sentence(words, starts))
    return sentences


def _stops_after(word: str, stop: str) -> bool:
    if stop != ".":
        return True
    is_initial = len(word) == 1 and word.isalpha() and word != "I"
    has_initials = len(word) < 6 and word[1:2] == "." and word[0].isalpha()
    return not (word == "." or is_initial or has_initials or word.lower() in _SHORT_FORMS)
