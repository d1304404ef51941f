"""Finding the end of each construct of LaTeX, without reading what is inside."""

import re

from predictor import PredictorError

from ..shared.lines import lines_of
from ..shared.patterns import regex

_LONGEST_OPTION = 2000  # Characters. A bracket that stays open for longer is only text.
_BREAK = r"(?:\r\n?+|\n)"
COMMENT = r"%[^\r\n]*+"
BLANK_LINE = rf"{_BREAK}[ \t]*+(?={_BREAK})"
# What TeX passes over on its way to an argument: anything blank but an empty line.
_GAP = regex(rf"(?>(?:[ \t]++|{COMMENT}|(?!{BLANK_LINE}){_BREAK})*)")
_VERBATIM = (
    r"\\(?:verb\*?|lstinline)(?P<delimiter>[^a-zA-Z\s{}\[\\])[^\r\n]{0,500}?(?P=delimiter)"
    r"|\\(?:url|href|path|nolinkurl|lstinline)\{[^{}\r\n]*\}"
)
_GROUPING = regex(rf"{_VERBATIM}|\\.|{COMMENT}|[{{}}\]$]|{BLANK_LINE}", re.DOTALL)
_VERBATIM_ENVIRONMENT = regex(r"verbatim|listing|minted|comment|filecontents", re.IGNORECASE)
_ARGUMENT_TOKEN = regex(r"\\[a-zA-Z@]+|\\.|[^{}]", re.DOTALL)
_MODIFIERS = regex(r"\*?(?:<[\d+|.,@ -][^<>\r\n]*>)?")  # A star, and Beamer's overlays.
_DEPTH_STEPS = {"{": 1, "}": -1}
_BRACE = regex(r"[{}]")


class Syntax:
    """Each method takes a place in the text, and gives the place after what starts there."""

    def __init__(self, text: str) -> None:
        self._text = text

    def past(self, pattern: re.Pattern[str], start: int, end: int) -> int:
        match = pattern.match(self._text, start, end)
        return match.end() if match else start

    def gap(self, start: int, end: int) -> int:
        return self.past(_GAP, start, end)

    def modifiers(self, start: int, end: int) -> int:
        return self.past(_MODIFIERS, start, end)

    def group(self, start: int, end: int, tokens: re.Pattern[str] = _GROUPING) -> int:
        """Up to and with the matching brace, among the `tokens`."""
        depth = 0
        for match in tokens.finditer(self._text, start, end):
            depth += _DEPTH_STEPS.get(match[0], 0)
            if depth == 0:
                return match.end()
        raise self.unclosed("{", start)

    def option(self, start: int, end: int) -> int:
        """An argument in brackets, or `start` if there is none."""
        end = min(end, start + _LONGEST_OPTION)
        if not self._text.startswith("[", start, end) or self._text.find("]", start, end) < 0:
            return start
        depth = 0
        for match in _GROUPING.finditer(self._text, start, end):
            depth += _DEPTH_STEPS.get(match[0], 0)
            if match[0] == "]" and depth == 0:
                return match.end()
        return start

    def argument(self, start: int, end: int) -> int:
        """A group, or else a single token."""
        if self._text.startswith("{", start, end):
            return self.group(start, end)
        return self.past(_ARGUMENT_TOKEN, start, end)

    def arguments(self, start: int, end: int) -> int:
        """All that could be the arguments of a macro of which nothing is known."""
        while True:
            following = self.gap(start, end)
            if self._text.startswith("{", following, end):
                start = self.group(following, end)
            elif (after_option := self.option(following, end)) > following:
                start = after_option
            else:
                return start

    def verbatim(self, start: int, end: int) -> int:
        """An argument between braces, or between two copies of any other character."""
        if self._text.startswith("{", start, end):
            return self.group(start, end, _BRACE)
        delimiter = self._text[start : start + 1]
        closing = self._text.find(delimiter, start + 1, end)
        return closing + 1 if delimiter.strip() and closing > 0 else start

    def math(self, start: int, end: int) -> int:
        """A formula between single or double dollar signs."""
        delimiter = "$$" if self._text.startswith("$$", start, end) else "$"
        depth = 0
        for match in _GROUPING.finditer(self._text, start + len(delimiter), end):
            depth += _DEPTH_STEPS.get(match[0], 0)
            if depth == 0 and self._text.startswith(delimiter, match.start(), end):
                return match.start() + len(delimiter)
            if match[0].isspace():  # No formula goes on past an empty line.
                return match.start()
        return end

    def region(self, closing: str, start: int, end: int) -> int | None:
        """Up to and with the macro named `closing`, if it comes."""
        depth = 1
        tokens = re.compile(rf"{COMMENT}|\\([a-zA-Z]+|.)", re.DOTALL)
        for match in tokens.finditer(self._text, start, end):
            name = match[1] or ""
            if closing == "fi" and name.startswith("if") and name not in ("iff", "ifthenelse"):
                depth += 1
            elif name == closing:
                depth -= 1
                if depth == 0:
                    return match.end()
        return None

    def environment(self, name: str, start: int, end: int) -> int:
        """The rest of an environment, from after its `\\begin`."""
        edge = rf"\\(begin|end)\s*\{{{re.escape(name)}\}}"
        is_verbatim = _VERBATIM_ENVIRONMENT.search(name)
        # A comment hides an edge only at the start of a line: elsewhere `%` may be part of code.
        pattern = edge if is_verbatim else rf"{edge}|(?<![^\r\n])[ \t]*{COMMENT}"
        depth = 1
        for match in re.compile(pattern).finditer(self._text, start, end):
            if match[1] == "begin" and not is_verbatim:
                depth += 1
            elif match[1] == "end":
                depth -= 1
                if depth == 0:
                    return match.end()
        raise self.unclosed("an environment", start)

    def unclosed(self, what: str, start: int) -> PredictorError:
        line = len(lines_of(self._text, 0, start + 1))
        return PredictorError(f"{what} on line {line} is never closed")
