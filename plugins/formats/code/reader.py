"""Source code and configuration: the prose in the comments and docstrings."""

import re
from collections.abc import Iterator

from predictor import PredictorError
from predictor.hooks import Block, Source

from ..shared.decoded import hiding
from ..shared.patterns import Scanner, regex
from .comments import comments_in, lexed_ranges
from .languages import PYTHON, Language, language_of
from .python import python_comments
from .tags import as_plain_text

_HEAD = 1500  # Characters in which a generator signs its work.
_GENERATED = regex(
    r"""
    ^[ \t]*+(?:[\#/*;%!"'-]++|dnl)[ \t]*+(?:
        .*?(?:DO\ NOT\ (?:EDIT|MODIFY)|@generated\b)
      | (?i:(?:this\ (?:file|code)\ (?:is|was|has\ been)\ |code\ |\S+\.\w+\ )?
          (?:auto(?:matically)?[- ]?generated|generated\ (?:automatically|by|from|with))\b)
    )
    """,
    re.VERBOSE | re.MULTILINE,
)
_MINIFIED_NAME = regex(r"(?i).*[.-](?:min|bundle)\.(?:js|css)|.*-lock\.yaml")
_MINIFIED_LINE = 500  # Characters in the average line.
_CGO_IMPORT = regex(r"\s*+(?:\*/)?\s*+import \"C\"")
# How comments mention a name: in quotes or brackets, or after a sigil or Doxygen's mark.
_MENTION = regex(
    r"""
      [\\@](?:[acp]|ref|link)\ +[\w:.\#()]*[\w)] | \\+\S\w* | (?<![\w:])[@$%\#:&]\w+
    | (?<!\w)(?:'[\w.-]+'|"[\w.-]+"|\[[\w.:]+\]|\{[\w.]*\}|\|\w+\|)(?!\w)
    """,
    re.VERBOSE,
)
_MENTIONS = Scanner(_MENTION, starts=r"""[\\@$%#:&'"\[{|]""")


def read(source: Source) -> Iterator[Block]:
    text = source.text
    language = language_of(source)
    if language is None:
        raise PredictorError("cannot tell the programming language from a name or a shebang")
    if _is_generated(source):
        return
    if language is PYTHON:
        comments = list(python_comments(text))
    else:
        comments = comments_in(text, lexed_ranges(text, language), language)
    for comment in comments:
        if not comment.lines or _is_compiled(text, comment.lines[-1].end, language):
            continue
        spans = as_plain_text(comment, is_go_test=source.name.endswith("_test.go"))
        for block in source.read_as("text", spans):
            yield hiding(_MENTIONS, text, block)


def _is_generated(source: Source) -> bool:
    text = source.text
    line_count = text.count("\n") + text.count("\r") + 1
    if _MINIFIED_NAME.fullmatch(source.name):
        return True
    if source.name.endswith((".js", ".css")) and len(text) > _MINIFIED_LINE * line_count:
        return True
    return bool(_GENERATED.search(text, 0, _HEAD))


def _is_compiled(text: str, comment_end: int, language: Language) -> bool:
    """Whether the comment is cgo's preamble, which is C."""
    return language.lexer == "go" and bool(_CGO_IMPORT.match(text, comment_end))
