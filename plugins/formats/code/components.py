"""The comments of Vue's and Svelte's components: in the markup, the scripts and the styles."""

import re
from collections.abc import Iterator

from ..shared.patterns import regex
from .comments import Comment, comments_in
from .javascript import Script
from .languages import CSS, JAVASCRIPT, SCSS, SVELTE, TYPESCRIPT, Language
from .scanners import scanned_ranges

_MARKUP = r"(?P<comment><!--(?s:.*?)(?:-->|\Z))|<(?P<name>[A-Za-z][^\s/>{]*+)"
_IN_VUE = regex(rf"{_MARKUP}|\{{\{{(?s:.*?)(?:\}}\}}|\Z)")
_IN_SVELTE = regex(rf"{_MARKUP}|\{{/\w+\s*+\}}|(?P<expression>\{{)")
_IN_VUE_TAG = regex(r"""=\s*+(?:"[^"]*+"?|'[^']*+'?)|>""")
_IN_SVELTE_TAG = regex(r"""=\s*+(?P<quote>["'])|[{>]""")
_IN_SVELTE_VALUE = {'"': regex(r'["{]'), "'": regex(r"['{]")}

_KIND = regex(r"""\s(?:lang|type)\s*+=\s*+["']?(?:text/|application/)?([\w/+-]*)""")
_EMBEDDED = {
    "script": {
        **dict.fromkeys(["", "js", "jsx", "tsx", "javascript", "module", "babel"], JAVASCRIPT),
        **dict.fromkeys(["ts", "typescript"], TYPESCRIPT),
    },
    "style": {
        **dict.fromkeys(["", "css", "postcss", "pcss"], CSS),
        **dict.fromkeys(["scss", "less", "stylus", "styl"], SCSS),
    },
}
# No markup is read within these. The last two are the usual custom blocks of Vue.
_RAW = ("script", "style", "textarea", "title", "docs", "i18n")
_NOT_PROSE = regex(r"</\w|/>|\A<!--\s*+(?:<\w|\[if\b|#\w|/?ko\b)")


def markup_comments(text: str, language: Language) -> list[Comment]:
    """`language` is Vue's or Svelte's. Plain HTML reads as Vue does."""
    return list(_Component(text, language).comments())


class _Component:
    def __init__(self, text: str, language: Language) -> None:
        self._text = text
        self._language = language
        self._expressions = Script(text, 0, len(text), has_jsx=False)
        self._place = 0

    def comments(self) -> Iterator[Comment]:
        tokens = _IN_SVELTE if self._language is SVELTE else _IN_VUE
        while token := self._next(tokens):
            if token.lastgroup == "name":
                yield from self._element(token["name"], token.start())
            elif token.lastgroup == "expression":
                self._pass_expression()
            elif token.lastgroup == "comment" and not _NOT_PROSE.search(token[0]):
                yield from comments_in(self._text, [token.span()], self._language)
        yield from comments_in(self._text, self._expressions.comments, TYPESCRIPT)

    def _element(self, name: str, start: int) -> list[Comment]:
        """Go past its opening tag, and past its content too if that is not markup."""
        if name.isupper():  # As old HTML has it. `Title` would be a component.
            name = name.lower()
        self._pass_tag(has_expressions=self._language is SVELTE and name not in _EMBEDDED)
        tag = self._text[start : self._place]
        declared = _KIND.search(tag)
        kind = declared[1].lower() if declared else ""
        is_pug = name == "template" and kind not in ("", "html")
        if tag.endswith("/>") or not (name in _RAW or is_pug):
            return []
        content_start = self._place
        closing = self._next(re.compile(rf"(?i)</{name}\s*>"))
        language = _EMBEDDED.get(name, {}).get(kind)
        if language is None:
            return []
        content_end = closing.start() if closing else len(self._text)
        ranges = scanned_ranges(self._text, content_start, content_end, language.lexer)
        return comments_in(self._text, ranges, language)

    def _pass_tag(self, *, has_expressions: bool) -> None:
        tokens = _IN_SVELTE_TAG if has_expressions else _IN_VUE_TAG
        while (token := self._next(tokens)) and token[0] != ">":
            if token[0] == "{":
                self._pass_expression()
            elif has_expressions:
                self._pass_value(token["quote"])

    def _pass_value(self, quote: str) -> None:
        while (token := self._next(_IN_SVELTE_VALUE[quote])) and token[0] == "{":
            self._pass_expression()

    def _pass_expression(self) -> None:
        self._place = self._expressions.read(self._place)

    def _next(self, tokens: re.Pattern[str]) -> re.Match[str] | None:
        token = tokens.search(self._text, self._place)
        self._place = token.end() if token else len(self._text)
        return token
