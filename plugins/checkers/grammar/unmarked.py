"""What is not the writer's own standard English: quotations, dialect and other languages."""

import re
from bisect import bisect_left, bisect_right

from predictor.hooks import PARAGRAPH

from .sentences import Sentence, sentences_of
from .small_tagger import is_known

# A speech of several paragraphs closes only its last. A lone single mark is often an apostrophe.
_QUOTATION = re.compile(
    rf"""(?:“|"(?<![\w.,!?)]")(?=\S))[^"”{PARAGRAPH}]*+["”]?
    | „[^“”{PARAGRAPH}]*+[“”]?
    | «[^»{PARAGRAPH}]*+»?
    | ['‘](?<![\w.,!?)].)(?=[^\s\d])
      (?>(?: [^'‘’{PARAGRAPH}] | (?<=\w)['’](?=\w) | (?<=s)’(?=\s[^‘’{PARAGRAPH}]{{1,300}}+’) )*)
      ['’](?!\w)""",
    re.VERBOSE,
)
_DIALECT = re.compile(
    r"""['’](?: (?<=[a-z]{2}in.)(?!\w)
    | t\b(?:(?<=\bain.t)|(?<=\bwarn.t)|(?<=\b[ht]ain.t)|(?<=\bdasn.t)|(?<=\bdurn.t))
    | (?<![\w.,!?].)(?:em|bout|cause|twas|tis|tain)\b(?!['’]\W)
    | (?<=\by.)all\b )""",
    re.VERBOSE | re.IGNORECASE,
)
_NEAR, _FAR = 200, 15_000  # Characters. One sign of dialect tells of so much, and two of more.
_KNOWN_SHARE = 0.6


class Unmarked:
    def __init__(self, text: str) -> None:
        self._text = text
        self._quotations = [match.span() for match in _QUOTATION.finditer(text)]
        self._quotation_starts = [start for start, _ in self._quotations]
        signs = (match.start() for match in _DIALECT.finditer(text))
        # A speaker's dialect is not the narrator's.
        self._signs = [place for place in signs if not self._is_quoted(place, place + 1)]

    def other_sentences(self) -> list[Sentence]:
        """Those of which some part may be marked."""
        english = filter(_is_english, sentences_of(self._text))
        return [each for each in english if not self.holds(each.starts[0], each.end_of(-1))]

    def holds(self, start: int, end: int) -> bool:
        """Whether all of that stretch of the text is to be left as it is."""
        near, far = (self._signs_within(start, end, reach) for reach in (_NEAR, _FAR))
        return near > 0 or far > 1 or self._is_quoted(start, end)

    def _is_quoted(self, start: int, end: int) -> bool:
        number = bisect_right(self._quotation_starts, start) - 1
        return number >= 0 and end <= self._quotations[number][1]

    def _signs_within(self, start: int, end: int, reach: int) -> int:
        return bisect_left(self._signs, end + reach) - bisect_left(self._signs, start - reach)


def _is_english(sentence: Sentence) -> bool:
    """Whether most of its words are known ones. Names may be of any language."""
    words = [word for word in sentence.words if word.islower() and len(word) > 1]
    known = sum(map(is_known, words))
    return known >= _KNOWN_SHARE * len(words)
