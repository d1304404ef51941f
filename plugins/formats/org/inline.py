"""Org's inline markup."""

import re
from html.entities import name2codepoint

from ..shared.light_markup import URL, Inline, Kind, Rule

_TARGET = r"\[\[(?>(?:\\.|[^\[\]\\])*)\]"
# Links of other types, such as `kbd:`, use their description for code.
_NO_CUSTOM_TYPE = r"(?!\[\[(?:\]|(?!(?:https?|ftp|mailto|file|id|doi|info|attachment):)[\w+-]+:))"
_AFTER_MARK = r"""(?![^\s.,;:!?'")}\[”’-])"""
_BRACKETED = r"(?:[^\[\]]|\[(?>(?:[^\[\]]|\[[^\[\]]*+\])*)\])"
_ACCENTED_LETTERS = [
    Rule(rf"\\{name}(?:\{{\}}|(?![a-zA-Z]))", chr(code))
    for name, code in name2codepoint.items()
    if code < 256 and chr(code).isalpha()
]


def _code(mark: str) -> str:
    """Text between two marks: as Org would close it, or else as the writer may have meant it."""
    text = r"(?s:.{1,1000}?)(?<!\s)"
    return rf"(?<![^\W_]){mark}(?!\s)(?:{text}{mark}{_AFTER_MARK}|{text}{mark})"


def _emphasis(mark: str) -> str:
    """Text between two marks, only where Org allows them: a path is not in italics."""
    text = rf"(?:[^{mark}]|(?<=\w)[{mark}](?=\w)){{1,1000}}?"
    return rf"""(?<![^\s('"{{“‘-])[{mark}](?!\s)({text})(?<!\s)[{mark}]{_AFTER_MARK}"""


INLINE = Inline(
    [
        Rule(_code("="), Kind.OBJECT),
        Rule(_code("~"), Kind.OBJECT),
        Rule(r"`[^`'\s]+'|`[^`]+`", Kind.OBJECT),
        Rule(_NO_CUSTOM_TYPE + _TARGET + r"\[([^\[\]]+)\]\]", Kind.PROSE),
        Rule(_TARGET + rf"(?:\[(?>{_BRACKETED}*)\])?\]", Kind.OBJECT),
        Rule(rf"\[fn:[\w-]*:((?>{_BRACKETED}+))\]", Kind.ASIDE),
        Rule(r"\[fn:[\w-]+\]", Kind.NOTHING),
        Rule(r"\[cite[/:][^\[\]]*\]", Kind.OBJECT),
        Rule(r"<<<?[^<>]+>>>?", Kind.OBJECT),
        Rule(r"[<\[]\d{4}-\d\d-\d\d[^<>\[\]]*[>\]]|\[\d*(?:%|/\d*)\]", Kind.OBJECT),
        Rule(r"\{\{\{(?s:.{1,1000}?)\}\}\}|@@[\w-]+:(?s:.{0,1000}?)@@", Kind.OBJECT),
        Rule(r"src_[\w+-]{1,40}(?:\[[^\[\]]*\])?\{(?>(?:[^{}]|\{[^{}]*\})*)\}", Kind.OBJECT),
        Rule(r"call_[\w-]{1,80}(?:\[[^\[\]]*\])?\([^()]*\)(?:\[[^\[\]]*\])?", Kind.OBJECT),
        Rule(r"\\\((?s:.{1,2000}?)\\\)|\\\[(?s:.{1,2000}?)\\\]|\$\$[^$]+\$\$", Kind.OBJECT),
        Rule(r"\$(?!\s)[^$]++(?<!\s)\$(?!\w)", Kind.OBJECT),
        Rule(r"\\\\(?=\n|\Z)|\\-|\\shy(?:\{\}|\b)", Kind.NOTHING),
        Rule(r"\\nbsp(?:\{\}|\b)", " "),
        Rule(r"\\rsquo(?:\{\}|\b)", "’"),
        *_ACCENTED_LETTERS,
        Rule(r"\\[a-zA-Z]+\*?(?:\[[^\[\]]*\]|\{[^{}]*\})*", Kind.OBJECT),
        Rule(rf"<[a-z]+:[^<>]+>|{URL}", Kind.OBJECT),
        Rule(r"[a-z]++:[^\s\[\]()<>]{0,500}[\w/]", Kind.OBJECT),  # A plain link, such as file:a.
        Rule(r"[_^]\{[^{}]*\}", Kind.OBJECT),
        *(Rule(_emphasis(mark), Kind.PROSE) for mark in "*/_+"),
    ]
)
# The ways to refer to a headline by its words.
REFERENCES = [
    re.compile(r"\[\[((?>(?:\\.|[^\[\]\\])+))\]"),
    # A search, in a link or in the value of a keyword such as INCLUDE or TOC.
    re.compile(r"::((?>(?:\\.|[^\[\]\\]){1,300}))\]"),
    re.compile(r"""(?:::|")\*([^"<>\r\n]{1,300}+)"""),
    re.compile(r"::\*?([^\s:]{1,300}+)"),
]
