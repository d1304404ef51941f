"""Source code and configuration: the prose in the comments and docstrings."""

import re
from collections.abc import Iterable, Iterator

from predictor import PredictorError
from predictor.hooks import OBJECT, Block, Source

from ..shared.decoded import hiding
from ..shared.patterns import Scanner, regex
from .comments import Comment, comments_in, lexed_ranges
from .components import markup_comments
from .languages import PHP, PYTHON, SVELTE, VUE, Language, language_of
from .php import php_comments
from .python import python_comments
from .tags import as_plain_text
from .xml_docs import is_xml_doc, without_xml

_HEAD = 1500  # Characters in which a generator signs its work.
_GENERATED = regex(
    r"""
    ^[ \t]*+(?:<?[\#/*;%!"'-]++|dnl)[ \t]*+(?:
        .*?(?:DO\ NOT\ (?:EDIT|MODIFY)|@generated\b)
      | (?i:(?:this\ (?:file|code)\ (?:is|was|has\ been)\ |code\ |\S+\.\w+\ )?
          (?:auto(?:matically)?[- ]?generated|generated\ (?:automatically|by|from|with))\b)
    )
    """,
    re.VERBOSE | re.MULTILINE,
)
_MINIFIED_NAME = regex(r"(?i).*[.-](?:min|bundle)\.(?:[cm]?js|css)|.*-lock\.yaml")
_MINIFIED_LINE = 500  # Characters in the average line.
_BROKEN_WORD = regex(r"[^\W\d_]++[-\u00ad\u2010][ \t]*+[\r\n]")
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
    for comment in _comments(text, language):
        if not comment.lines or _is_compiled(text, comment.lines[-1].end, language):
            continue
        if is_xml_doc(comment):
            spans = without_xml(text, comment)
        else:
            is_go_test = source.name.endswith("_test.go")
            spans = as_plain_text(comment, is_php=language is PHP, is_go_test=is_go_test)
        for block in source.read_as("text", spans):
            yield hiding(_MENTIONS, text, _without_broken_words(text, block))


def _comments(text: str, language: Language) -> Iterable[Comment]:
    if language is PYTHON:
        return python_comments(text)
    if language is PHP:
        return php_comments(text)
    if language in (VUE, SVELTE):
        return markup_comments(text, language)
    return comments_in(text, lexed_ranges(text, language), language)


def _without_broken_words(text: str, block: Block) -> Block:
    """The block, in which a word that is hyphenated at a line's end reads as an object.

    It has the next line's marker in it, and is more often a compound than one word.
    """
    spans = []
    for span in block.spans:
        is_broken = span.text is not None and _BROKEN_WORD.match(text, span.start, span.end)
        spans.append(span._replace(text=OBJECT) if is_broken else span)
    return Block(spans, block.fixed_width)


def _is_generated(source: Source) -> bool:
    text = source.text
    line_count = text.count("\n") + text.count("\r") + 1
    if _MINIFIED_NAME.fullmatch(source.name):
        return True
    if (
        source.name.endswith((".js", ".mjs", ".cjs", ".css"))
        and len(text) > _MINIFIED_LINE * line_count
    ):
        return True
    return bool(_GENERATED.search(text, 0, _HEAD))


def _is_compiled(text: str, comment_end: int, language: Language) -> bool:
    """Whether the comment is cgo's preamble, which is C."""
    return language.lexer == "go" and bool(_CGO_IMPORT.match(text, comment_end))
