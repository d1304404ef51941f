"""The comments of JavaScript and TypeScript, among their templates, regular expressions and JSX."""

import re
from collections.abc import Callable
from functools import cached_property

from ..shared.lines import rest_of_line
from ..shared.patterns import Scanner, regex, word_set

_COMMENT = r"(?P<comment>//[^\r\n\u2028\u2029]*|/\*(?s:.*?)(?:\*/|\Z))"
_IN_CODE = Scanner(
    regex(
        rf"""
          {_COMMENT}
        | "(?>(?:[^"\\\r\n]++|\\\r\n|\\(?s:.))*)"? | '(?>(?:[^'\\\r\n]++|\\\r\n|\\(?s:.))*)'?
        | <[<=] | [`{{}}()/<]
        """,
        re.VERBOSE,
    ),
    starts=r"""["'`{}()/<]""",
)
_IN_TEMPLATE = regex(r"(?s)\\.|`|\$\{")
_IN_TAG = regex(rf"""{_COMMENT}|"[^"]*+"?|'[^']*+'?|[/=]?>|=\s*+<|[{{<]""")
_IN_CHILDREN = regex(r"</[^<>]*+>?|[{<]")

_REGULAR_EXPRESSION = regex(r"/(?>(?:[^/\\\[\r\n]++|\\.|\[(?>(?:[^\]\\\r\n]++|\\.)*)\])+)/")
_LONGEST_EXPRESSION = 2000  # Characters. Without a bound, a line of `=/[` takes quadratic time.
_TAG_START = regex(r"<(?P<space>\s*+)(?:(?P<name>(?!\d)[\w$][\w$.:-]*+)|(?=>))")
_CLOSING_TAG = regex(r"</\s*+([\w$.:-]*+)\s*+>")
# What follows the first name in `<T,>() => …`, and could not in a tag.
_TYPE_PARAMETERS = regex(r"\s*+[,=]|(?<=:)|(?<=<const)\s|\s++extends\s++[^=>]")
_PARAMETERS = regex(r"\s*+>\s*+\(")

_TAIL = 12  # Characters, which hold the longest keyword and what stands before it.
_LAST_WORD = regex(r"[\w$.#]+\Z")
_POSTFIX = regex(r"(?:\+\+|--|[\w$)\]]!)\Z")  # The last is TypeScript's "not null".
_BEFORE_OPERAND = word_set("""
    await case default delete do else in instanceof new of return throw typeof void yield
""")
_BEFORE_CONDITION = word_set("for if while with")
# These stand for what was last read, where its own text would not tell what may follow.
_OPERAND, _STATEMENT_END = "0", ";"


class Script:
    """Goes through a script, and collects the ranges of its `comments`."""

    def __init__(self, text: str, start: int, end: int, *, has_jsx: bool) -> None:
        self.comments: list[tuple[int, int]] = []
        self._text = text
        self._start = start
        self._end = end
        self._has_jsx = has_jsx
        self._place = start
        self._previous = _STATEMENT_END  # The last of the code, less spaces and comments.
        self._conditions: list[bool] = []  # For each open parenthesis, whether it is an `if`'s.
        # The reader of each construct that is open, the innermost last.
        self._open: list[Callable[[], None]] = []

    def read(self, start: int) -> int:
        """Read to the end, or past a `}` that nothing opened. Gives the place that it reached."""
        self._place = start
        self._open_expression()
        while self._open and self._place < self._end:
            self._open[-1]()
        return self._place

    def _code(self) -> None:
        token = _IN_CODE.search(self._text, self._place, self._end)
        if token is None:
            self._place = self._end
            return
        if passed := self._text[self._place : token.start()].rstrip():
            self._previous = (self._previous[-1] + passed)[-_TAIL:]
        self._place = token.end()
        if token["comment"]:
            self.comments.append(token.span())
        else:
            self._previous = self._take(token[0], token.start())

    def _take(self, token: str, start: int) -> str:
        """Act on a token of code, and give what it stands for."""
        if token == "(":
            self._conditions.append(self._last_word() in _BEFORE_CONDITION)
        elif token == ")":
            if self._conditions and self._conditions.pop():
                return _STATEMENT_END
        elif token == "{":
            self._open.append(self._code)
        elif token == "}":
            self._open.pop()
        elif token == "`":
            self._open.append(self._template)
        elif token == "/" and self._expects_operand():
            limit = min(start + _LONGEST_EXPRESSION, self._end)
            if literal := _REGULAR_EXPRESSION.match(self._text, start, limit):
                self._place = literal.end()
                return _OPERAND
        elif token == "<" and self._has_jsx and self._expects_operand() and self._is_tag(start):
            self._open.append(self._tag)
        elif token[0] in "\"'":
            return _OPERAND
        return token

    def _last_word(self) -> str:
        word = _LAST_WORD.search(self._previous)
        return word[0].removeprefix("...") if word else ""

    def _expects_operand(self) -> bool:
        """Whether a `/` or a `<` here would start something, and not divide or compare."""
        if word := self._last_word():
            return word in _BEFORE_OPERAND
        return self._previous[-1] not in ")]" and not _POSTFIX.search(self._previous)

    def _is_tag(self, start: int) -> bool:
        """Whether a `<` starts an element, and not the type parameters of a function."""
        tag = _TAG_START.match(self._text, start, self._end)
        if tag is None or _TYPE_PARAMETERS.match(self._text, tag.end(), self._end):
            return False
        if tag["space"] or _PARAMETERS.match(self._text, tag.end(), self._end):
            return (tag["name"] or "") in self._closed_names
        return True

    @cached_property
    def _closed_names(self) -> set[str]:
        return set(_CLOSING_TAG.findall(self._text, self._start, self._end))

    def _template(self) -> None:
        token = self._next(_IN_TEMPLATE)
        if token == "`":
            self._close_operand()
        elif token == "${":
            self._open_expression()

    def _tag(self) -> None:
        token = self._next(_IN_TAG)
        if token == "/>":
            self._close_operand()
        elif token == ">":
            self._open[-1] = self._children
        elif token == "{":
            self._open_expression()
        elif token == "<":
            self._open.append(self._type_arguments)
        elif token.startswith("=") and token.endswith("<"):
            self._open.append(self._tag)

    def _type_arguments(self) -> None:
        token = self._next(_IN_TAG)
        if token in (">", "/>"):
            self._open.pop()
        elif token == "<":
            self._open.append(self._type_arguments)

    def _children(self) -> None:
        token = self._next(_IN_CHILDREN)
        if token == "{":
            self._open_expression()
        elif token == "<":
            self._open.append(self._tag)
        elif token:
            self._close_operand()

    def _next(self, tokens: re.Pattern[str]) -> str:
        """Go past the next of the tokens, and give it. It is empty at the end."""
        token = tokens.search(self._text, self._place, self._end)
        self._place = token.end() if token else self._end
        if token and token.lastgroup == "comment":
            self.comments.append(token.span())
        return token[0] if token else ""

    def _open_expression(self) -> None:
        self._open.append(self._code)
        self._previous = _STATEMENT_END

    def _close_operand(self) -> None:
        self._open.pop()
        self._previous = _OPERAND


def script_comments(text: str, start: int, end: int, *, has_jsx: bool) -> list[tuple[int, int]]:
    script = Script(text, start, end, has_jsx=has_jsx)
    if text.startswith("#!", start):
        start = rest_of_line(text, start, end).end
    while start < end:  # A stray `}` ends only a part.
        start = script.read(start)
    return script.comments
