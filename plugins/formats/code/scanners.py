"""Quick scanners for the commonest languages. They know only what could hide or mimic a comment.

Pygments' lexers are slow to import and to run, and some take quadratic time.
"""

import re

from ..shared.patterns import Scanner, regex
from .javascript import script_comments

_BLOCK_COMMENT = r"/\*.*?(?:\*/|\Z)"
_COMMENT = rf"(?P<comment>//[^\r\n]* | {_BLOCK_COMMENT})"
_STRING = r""" "(?>(?:[^"\\\r\n]|\\\r\n|\\.)*)"? """
_SINGLE_QUOTED = r""" '(?>(?:[^'\\\r\n]|\\\r\n|\\.)*)'? """
_CHARACTER = r""" '(?:[^'\\\r\n]|\\.){1,10}' """
# An expression in a string, which may have strings of its own.
_HOLE = rf""" \{{ (?>(?:[^{{}}"'\r\n] | {_STRING} | {_CHARACTER} | ')*) \}}? """
_SASS_HOLE = rf""" \#\{{ (?>(?:[^{{}}"'\r\n] | {_STRING} | {_SINGLE_QUOTED})*) \}}? """
_URL = r""" (?<=(?i:url))\( (?![\s]*+["']) (?>(?:[^()\\\r\n]|\\.)*) """


def _scanner(tokens: str, starts: str) -> Scanner:
    return Scanner(regex(tokens, re.VERBOSE | re.DOTALL), starts=starts)


_SCANNERS = {
    "cpp": _scanner(
        rf"""
          {_COMMENT}
        | R"(?P<delimiter>[^\s()\\"]{{0,16}})\(.*?(?:\)(?P=delimiter)"|\Z)  # C++'s raw string
        | "{{3}}(?=\s*[\r\n])(?:[^\\]|\\.)*?(?:"{{3}}|\\?\Z)                # Java's text block
        | {_STRING} | {_CHARACTER}
        | \b\d[\w']*+ | \#\ *(?:include|import)\ *<[^<>\r\n]*>
        """,
        starts=r"""[/R"'#\d]""",
    ),
    "csharp": _scanner(
        rf"""
          {_COMMENT}
        | (?P<quotes>"{{3,}}+).*?(?:(?P=quotes)|\Z)
        | (?:\$@|@\$)"(?>(?:[^"{{]|""|\{{\{{|{_HOLE})*)"?
        | @"(?>(?:[^"]|"")*)"?
        | \$"(?!"")(?>(?:[^"\\{{\r\n]|\\.|\{{\{{|{_HOLE})*)"?
        | {_STRING} | {_CHARACTER}
        | \#\ *(?:(?:end)?region|error|warning)\b[^\r\n]*
        """,
        starts=r"""[/"'#$@]""",
    ),
    "go": _scanner(rf"{_COMMENT} | `[^`]*+`? | {_STRING} | {_CHARACTER}", starts=r"""[/"'`]"""),
    "css": _scanner(
        rf"(?P<comment>{_BLOCK_COMMENT}) | {_STRING} | {_SINGLE_QUOTED} | {_URL} | \\.",
        starts=r"""[/"'(\\]""",
    ),
    "scss": _scanner(
        rf"""
          {_COMMENT} | {_URL} | \\.
        | "(?>(?:{_SASS_HOLE}|[^"\\\r\n]|\\\r\n|\\.)*)"?
        | '(?>(?:{_SASS_HOLE}|[^'\\\r\n]|\\\r\n|\\.)*)'?
        """,
        starts=r"""[/"'(\\]""",
    ),
    # After a value, a marker is part of the value.
    "ini": _scanner(r"(?P<comment>[ \t]*+[\#;][^\r\n]*) | [^\r\n]+", starts=r"[^\r\n]"),
    "properties": _scanner(
        r"(?P<comment>[ \t]*+[\#!][^\r\n]*) | (?>(?:[^\\\r\n]++|\\\r\n|\\.?)+)", starts=r"[^\r\n]"
    ),
}
_SCRIPTS = ("jsx", "typescript")
SCANNED = {*_SCANNERS, *_SCRIPTS}


def scanned_ranges(text: str, start: int, end: int, name: str) -> list[tuple[int, int]]:
    """The ranges of the comments in `text[start:end]`, by the scanner of that name."""
    if name in _SCRIPTS:
        return script_comments(text, start, end, has_jsx=name == "jsx")
    tokens = _SCANNERS[name].finditer(text, start, end)
    return [token.span() for token in tokens if token["comment"]]
