"""Where a file's strings and comments are: a rough reading, since a lexer would take far longer."""

import re
from bisect import bisect_right
from enum import Enum, auto


class Place(Enum):
    CODE = auto()
    STRING = auto()
    TEXT = auto()  # A comment, a docstring, or anything in a file that is not code.


_SLASHES = r"(?<![:\\])//.*|/\*(?s:.*?)(?:\*/|\Z)"
_HASH = r"(?<![^\s;])#.*"
_MARKUP = r"<!--(?s:.*?)(?:-->|\Z)"
_DOCSTRING = "|".join(rf"^[ \t]*+[rR]?{mark}(?s:.*?)(?:{mark}|\Z)" for mark in ('"""', "'''"))

# A quotation that is not closed runs to the end of its line, so that no text is searched twice.
_DOUBLE = r'"(?>(?:[^"\\\n]++|\\(?s:.))*)"?'
_SINGLE = r"(?<!\w\w)(?<![^\Wbfru])'(?>(?:[^'\\\n]++|\\(?s:.))*)'?"
_CHARACTER = r"'\\?.'"
_TRIPLE = "|".join(rf"{mark}(?s:.*?)(?:{mark}|\Z)" for mark in ('"""', "'''"))
_BACKTICKS = r"`(?>(?:[^`\\]++|\\(?s:.))*)`?"
_HEREDOC = r"<<[<~-]?[\"']?(?P<mark>[A-Z_]{2,})\b(?s:.*?)(?:^[ \t]*+(?P=mark)\b|\Z)"
_QUOTES = f"{_DOUBLE}|{_SINGLE}"

# By the endings of files' names: the patterns of a comment and of a string.
_SYNTAXES = {
    "c h cc cpp cxx hh hpp hxx ino cu m mm cs java kt kts scala swift rs zig proto sol d v sv fs": (
        _SLASHES,
        f"{_TRIPLE}|{_CHARACTER}|{_DOUBLE}",
    ),
    "js mjs cjs jsx ts mts cts tsx go": (_SLASHES, f"{_QUOTES}|{_BACKTICKS}"),
    "vue svelte astro": (f"{_SLASHES}|{_MARKUP}", f"{_QUOTES}|{_BACKTICKS}"),
    "css scss less sass styl dart groovy gradle": (_SLASHES, f"{_TRIPLE}|{_QUOTES}"),
    "php tf hcl nix": (f"{_SLASHES}|{_HASH}", f"{_HEREDOC}|{_QUOTES}"),
    "py pyi pyw pyx pxd bzl bazel jl ex exs nim gd coffee": (
        f"{_HASH}|{_DOCSTRING}",
        f"{_TRIPLE}|{_QUOTES}",
    ),
    "sh bash zsh ksh fish bats rb rake gemspec cr pl pm t r tcl awk ps1 psm1 cmake mk am ac "
    "makefile dockerfile gemfile rakefile": (
        rf"{_HASH}|^=[a-z](?s:.*?)(?:^=(?:cut|end)|\Z)|<#(?s:.*?)(?:#>|\Z)|\bdnl .*",
        f"{_HEREDOC}|{_QUOTES}",
    ),
    "lua sql": (r"--\[\[(?s:.*?)(?:\]\]|\Z)|--.*|/\*(?s:.*?)(?:\*/|\Z)", _QUOTES),
    "hs elm purs adb ads vhd": (r"--.*|\{-(?s:.*?)(?:-\}|\Z)", f"{_CHARACTER}|{_DOUBLE}"),
    "ml mli pas": (r"\(\*(?s:.*?)(?:\*\)|\Z)|//.*", f"{_CHARACTER}|{_DOUBLE}"),
    "el lisp scm rkt clj cljs cljc asm s": (";.*", r'(?<![\\?])"(?>(?:[^"\\]++|\\(?s:.))*)"?'),
    "erl hrl": ("%.*", _DOUBLE),
    "f90 f95": ("!.*", _QUOTES),
    "vb bas vbs": ("'.*", _DOUBLE),
}
_BY_ENDING = {ending: syntax for endings, syntax in _SYNTAXES.items() for ending in endings.split()}
_INTERPRETERS = {"python": "py", "node": "js", "lua": "lua", "php": "php"}


def _syntax_of(text: str, name: str) -> tuple[str, str] | None:
    ending = name.removesuffix(".in").rpartition(".")[2]
    if name == "cmakelists.txt":
        ending = "cmake"
    elif ending not in _BY_ENDING and text.startswith("#!"):
        shebang = text[:100].partition("\n")[0]
        ending = next((own for word, own in _INTERPRETERS.items() if word in shebang), "sh")
    return _BY_ENDING.get(ending)


class Syntax:
    """Tells what kind of place each character of a file is in, as far as `end`."""

    def __init__(self, text: str, name: str, end: int) -> None:
        syntax = _syntax_of(text, name)
        self.is_code = syntax is not None
        self._starts = [0]
        self._places = [Place.CODE if self.is_code else Place.TEXT]
        if syntax is None:
            return
        comment, string = syntax
        # Looking ahead for a first character spares trying every pattern at every place.
        pattern = rf"""(?m)(?:^|(?=[-/#<"'`({{;%!d]))(?:(?P<comment>{comment})|{string})"""
        for match in re.finditer(pattern, text):
            if match.start() > end:
                break
            self._starts += match.span()
            self._places += (Place.TEXT if match["comment"] else Place.STRING, Place.CODE)

    def at(self, place: int) -> Place:
        return self._places[bisect_right(self._starts, place) - 1]
