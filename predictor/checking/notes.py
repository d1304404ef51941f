"""Notes and block quotations, which a passage's text does not show, and where grammar is freer."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from predictor.checking.checkers import overlaps
from predictor.checking.grammar import is_of_grammar
from predictor.prose.reading import Prose
from predictor.spelling.terms.counts import is_source_code
from predictor.text.findings import Finding

_OPTIONAL_IN_NOTES = ("missing-article", "first-capital", "pronoun-i")  # Rules.
_TERSENESS = 3  # What looks like a slip is so many times likelier to be meant in a note.
_WORTH_REPORTING = 0.3
_ENDS_OF_PROSE = (".", "?", ">", '"')  # The last two end markup.
_LOOK_BACK = 200  # Characters of markup before a block.
_LINE_START = r'(?:\A|[\r\n]|(?<=[\s\[,])")'  # A notebook has each line in a string.
_BULLET = r"(?:[-*+•]++|\(?(?:\d++|[a-z#])[.)])"
# What precedes the text of a list item, a heading, a cell or a comment, in one format or another.
_OPENS_NOTE = re.compile(
    rf"""(?: {_LINE_START} [ \t]*+ (?: {_BULLET} | [.#=]++ | :[\w ]++: ) [ \t]
        | \\(?:item|caption|(?:sub){{0,2}}section|chapter)\b
        | <(?:li|dd|dt|td|th|h\d|title)\b[^<>]*+>\s*+ | \| | <!-- )
        (?> (?: <\w[^<>]*+>\s*+ | (?<=\[)[xX] | [^\w\r\n] )* ) \Z""",
    re.VERBOSE,
)
_IS_NOTE = re.compile(rf"[ \t]*{_BULLET}[ \t]")  # Plain text keeps its marks.
_OPENS_QUOTATION = re.compile(
    rf"{_LINE_START}[ \t]*+(?:{_BULLET}[ \t]++)?>[ \t>]*+(?:{_BULLET}[ \t])?[^\w\r\n<]*+\Z"
)
_ENDS_IN_TAG = re.compile(r"<\w[^<>]*+>\s*+\Z")
_QUOTATION = re.compile(
    r"(?im)(?P<opens><(?:blockquote|q|quote)[\s>]|\\begin\{(?:quot|verse)|#\+begin_(?:quote|verse))"
    r"|</(?:blockquote|q|quote)\b|\\end\{(?:quot|verse)|#\+end_(?:quote|verse)|(?P<both>^____\r?$)"
)


class Notes:
    def __init__(self, prose: Prose) -> None:
        self._prose = prose

    def allowed_for(self, finding: Finding) -> Finding | None:
        """A placed finding, which is less sure if it is of a note's grammar. None if excused."""
        if not is_of_grammar(finding):
            return finding
        source, starts = self._prose.source, self._prose.block_starts
        start = starts[max(bisect_right(starts, finding.start) - 1, 0)]
        before = source[max(start - _LOOK_BACK, 0) : start]
        is_quoted = _OPENS_QUOTATION.search(before) and not _ENDS_IN_TAG.search(before)
        if is_quoted or overlaps(self._quotations, finding):
            return None
        opens_block = finding.rule == "first-capital" and finding.start == start
        if opens_block and not before.rstrip().endswith(_ENDS_OF_PROSE):
            return None  # It goes on from a listing or a formula.
        # XML has both comments and paragraphs.
        is_comment = is_source_code(self._prose) and not _ENDS_IN_TAG.search(before)
        if not (is_comment or _OPENS_NOTE.search(before) or _IS_NOTE.match(source, start)):
            return finding
        confidence = finding.confidence
        confidence /= confidence + _TERSENESS * (1 - confidence)
        if finding.rule in _OPTIONAL_IN_NOTES or confidence < _WORTH_REPORTING:
            return None
        return replace(finding, confidence=round(confidence, 4))

    @cached_property
    def _quotations(self) -> Sequence[tuple[int, int]]:
        found = []
        opened: list[int] = []
        for match in _QUOTATION.finditer(self._prose.source):
            if match["opens"] or (match["both"] and not opened):
                opened.append(match.start())
            elif len(opened) == 1:
                found.append((opened.pop(), match.end()))
            elif opened:
                opened.pop()
        return found
