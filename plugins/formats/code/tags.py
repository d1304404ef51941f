"""A comment as plain text: without its directives and examples, and with its tags as list items."""

import re
from collections.abc import Iterator, Sequence

from predictor.hooks import Span

from ..shared.lines import indent_of
from ..shared.patterns import regex
from ..shared.prose_or_code import reads_as_sentence
from .comments import Comment
from .phpdoc import annotation_lines, typed_tag_end

_ITEM = "- "  # What a tag reads as, so that the words after it start a paragraph.
_DIRECTIVE = regex(
    r"""
      (?i:noqa|nosec|nolint\w*|nosonar|lcov_excl\w*|spdx-|lint:|copyright\ (?:\(c\)|©|\d))
    | (?:pylint|pyright|mypy|ruff|flake8|isort|fmt|yapf|pragma|type|rubocop|swiftlint|cspell
        |codespell|spell-checker|predictor|vim?|ex|frozen_string_literal|(?:en)?coding|skipcq
        |yaml-language-server|renovate|checkov|tfsec|luacheck|phpcs|Local\ Variables)\ ?[:=]
    | (?:eslint|jshint|jslint|tslint|stylelint|prettier-ignore|biome-ignore|deno-lint|istanbul
        |c8\ ignore|shellcheck|hadolint|yamllint|clang-format|cppcheck-|noinspection|IWYU
        |sourceMappingURL|nopep8|ReSharper|svelte-ignore|v8\ ignore|webpack[A-Z]\w+|\$Flow\w+)\b
    | go:\w | \+\w+[: ] | -\*- | !/ | <reference\ | \$Id | \#\#\#autoload | cgo\ | export\ \w+$
    | ~[\^|v?]*\ ?(?:ERROR|WARN|NOTE|HELP)
    | (?:SBATCH|PBS)\ - | (?:syntax|escape)= | globals?\ [\w$]+(?:[,:].*)?$
    """,
    re.VERBOSE,
)
_LATER_DIRECTIVE = regex(rf"(?:\#|//|(?=-\*-))\ ?(?:{_DIRECTIVE.pattern})", re.VERBOSE)
_NAMING = r"t?param(?:eter)?|arg(?:ument)?|keyword|key|[ic]?var|prop(?:erty)?|field|template"
_RAISING = "raises?|throws?|except(?:ion)?|retval"
_PROSE_TAGS = (
    "brief|short|details|returns?|result|yields?|note|warning|attention|remarks?|todo|bug|pre|post"
    "|deprecated|description|desc|summary|fileoverview|li|apiNote|implNote|implSpec|notice|dev"
)
_TYPE = r"(?:\ +(?:\{.*?\}+|\[[A-Z][^\]]*\]))?"
_TAG = regex(
    rf"""
      :(?:{_NAMING}|{_RAISING}|{_PROSE_TAGS})\b[^:]*:(?!`)
    | [@\\](?:{_NAMING}|{_RAISING})\b(?:\ ?\[[a-z, ]+\])?{_TYPE}\s+\S+{_TYPE}(?:\ +[-:](?=\s))?
    | [@\\](?:{_PROSE_TAGS})\b{_TYPE}:?
    | \.\.\ (?:note|warning|todo|tip|(?:deprecated|version\w+)(?=::))::(?:\ [\d.]+)?
    | (?:TODO|FIXME|XXX|HACK|NOTE|BUG)\b(?:\([^)]*\))?:?
    """,
    re.VERBOSE,
)
_OTHER_TAG = regex(r":[\w ]+:(?:\s|$)|[@\\](?![acp] |ref |e |b )[A-Za-z][\w\\-]*(?:[\s{(]|$)")
# A name and its gloss, as in Google's docstrings and the kernel's comments.
_NAMED = regex(r"(?:[-*] )?(?P<name>[@*]{0,2}[\w.\[\]]+)(?: \([^()]*\))?(?::| +--?)(?: +(?=\S)|$)")
_NUMPY_ENTRY = regex(r"\*{0,2}\w+(?:, \*{0,2}\w+)* : ")
_NUMPY_LISTS = regex(
    r"(?:Other )?Parameters|Attributes|Methods|Returns|Yields|Raises|Warns|Receives|See Also"
)
_EXAMPLE_OPENER = regex(
    r"(?P<doxygen>[@\\](?:code|verbatim|dot|msc|f\[))(?![a-z])|(?P<element><(?:pre|code)>)"
    r"|(?P<jsdoc>@examples?\b)|(?P<fence>```|~~~)[\w, ]*$|(?P<metadata>/// [\w-]+$)"
)
_EXAMPLE_CLOSERS = {
    "doxygen": regex(r"[@\\](?:end\w+|f\])"),
    "element": regex(r"</(?:pre|code)>"),
    "jsdoc": regex(r"^@(?!example)\w"),
    "fence": regex(r"^(?:```|~~~)$"),
    "metadata": regex(r"^///$"),
}
_EXPECTED_OUTPUT = regex(r"(?:Unordered o|O)utput:")  # Go runs these.
_HEADING = regex(r"(?i:examples?|usage|options|synopsis):$|(?i:usage): \S")
_BORDER = regex(r"(?<=\s)[*#/|]+$")
_ONE_WORD = regex(r"[^A-Z\s]\S*")


def as_plain_text(comment: Comment, *, is_php: bool, is_go_test: bool) -> list[Span]:
    """Spans that read as the comment's prose, laid out for the reader of plain text."""
    lines = comment.lines
    texts = [line.text.strip() for line in lines]
    indents = [indent_of(line) for line in lines]
    margin = _margin(texts, indents, in_brackets=not comment.marker)
    examples = set(_examples(texts, indents, is_go_test))
    if is_php:
        examples.update(annotation_lines(texts))
    entries = set(_numpy_entries(texts, indents))
    spans = []
    done = lines[0].start
    for number, (line, text) in enumerate(zip(lines, texts, strict=True)):
        start = line.start + indents[number]
        if number:
            spans.append(Span(done, start, "\n" + line.text[margin : indents[number]]))
        done = start
        if number in examples or not text:
            continue
        if " " not in text and _stands_alone(texts, number) and _ONE_WORD.fullmatch(text):
            continue
        if number in entries:
            first = last = len(text)
        elif extent := _prose_of(text, is_php):
            first, last = extent
        else:
            continue
        if first:
            spans.append(Span(start, start + first, _ITEM))
        spans.append(Span(start + first, start + last))
        done = start + last
    return spans


def _stands_alone(texts: Sequence[str], number: int) -> bool:
    """Whether no line with text on it is next to this one."""
    before = texts[number - 1] if number > 0 else ""
    after = texts[number + 1] if number + 1 < len(texts) else ""
    return not before and not after


def _margin(texts: Sequence[str], indents: Sequence[int], *, in_brackets: bool) -> int:
    """The indent that all the lines share. One that follows a bracket has none to go by."""
    first = 1 if in_brackets else 0
    depths = [indents[number] for number in range(first, len(texts)) if texts[number]]
    margin = min(depths, default=0)
    if in_brackets and texts[0].endswith(":") and depths[:1] == [margin]:
        return 0  # What the first line introduces may be an example.
    return margin


def _prose_of(text: str, is_php: bool) -> tuple[int, int] | None:
    """Where a line's own words start and end, if it has any."""
    if _DIRECTIVE.match(text):
        return None
    end = _prose_end(text)
    if is_php and (start := typed_tag_end(text[:end])):
        return start, end
    if tag := _TAG.match(text[:300], 0, end):
        return tag.end(), end
    named = _NAMED.match(text, 0, end)
    if not named:
        return None if _OTHER_TAG.match(text) else (0, end)
    gloss = text[named.end() : end]
    if named["name"].istitle():
        return 0, end  # Note: an ordinary word.
    # Without a sentence after it, it is a setting that was commented out.
    may_be_setting = gloss and ":" in named[0] and not text.startswith("@")
    if may_be_setting and not (gloss[0].isupper() or reads_as_sentence(gloss)):
        return None
    return named.end(), end


def _prose_end(text: str) -> int:
    """Where a line's words end: before a directive, or the right border of a box."""
    cut = None
    if "#" in text or "//" in text or "-*-" in text:
        cut = _LATER_DIRECTIVE.search(text)
    if not cut and text[-1] in "*#/|":
        cut = _BORDER.search(text)
    return len(text[: cut.start()].rstrip()) if cut else len(text)


def _examples(texts: Sequence[str], indents: Sequence[int], is_go_test: bool) -> Iterator[int]:
    """The numbers of the lines that a tag or a heading marks as code."""
    closer = None  # Of the example that is open.
    heading_indent = None  # Of the heading, such as "Usage:", that the line is under.
    for number, text in enumerate(texts):
        if not text:
            continue
        if is_go_test and _EXPECTED_OUTPUT.match(text):
            yield from range(number, len(texts))
            return
        is_code = True
        if closer:
            if closer.search(text):
                # What ends JSDoc's example is the next tag, which is no part of it.
                is_code = closer is not _EXAMPLE_CLOSERS["jsdoc"]
                closer = None
        elif opener := _EXAMPLE_OPENER.match(text):
            closer = _EXAMPLE_CLOSERS[opener.lastgroup or ""]
            if closer.search(text[opener.end() :]):
                # An element that ends on its own line may be part of a sentence.
                is_code = not opener["element"]
                closer = None
        elif _HEADING.match(text):
            heading_indent = indents[number]
        elif heading_indent is not None and indents[number] > heading_indent:
            is_code = not _is_for_text_reader(text)
        else:
            heading_indent = None
            is_code = False
        if is_code:
            yield number


def _is_for_text_reader(text: str) -> bool:
    """Whether a line among examples is prose, or starts a listing that the reader of text knows."""
    return reads_as_sentence(text) or text.endswith("::") or text.startswith(">>>")


def _numpy_entries(texts: Sequence[str], indents: Sequence[int]) -> Iterator[int]:
    """The numbers of the lines that give a name or a type in numpydoc's lists."""
    list_indent = None
    for number, text in enumerate(texts):
        if not text:
            continue
        following = texts[number + 1] if number + 1 < len(texts) else ""
        if following.startswith("---"):
            list_indent = indents[number + 1] if _NUMPY_LISTS.fullmatch(text) else None
            continue
        is_typed = " : " in text and _NUMPY_ENTRY.match(text)
        if is_typed or (indents[number] == list_indent and not reads_as_sentence(text)):
            yield number
