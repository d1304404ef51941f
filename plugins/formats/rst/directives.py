"""Which parts of reStructuredText's directives and fields are prose."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..shared.lines import Line, after, indent_of, part_of, stripped
from ..shared.patterns import regex, word_set


class Paragraph(NamedTuple):
    lines: Sequence[Line]


class Title(NamedTuple):
    line: Line
    room: int  # The width that its underline allows.


class Nested(NamedTuple):
    """A nested body: lines without their margin, which are still to be parsed."""

    lines: Sequence[Line]
    in_table: bool = False


Part = Paragraph | Title | Nested


# These take no argument, so their body may start on the directive's own line.
_ADMONITIONS = word_set("""
    attention caution danger error hint important note tip warning seealso todo impl-detail
    epigraph highlights pull-quote compound header footer hlist acks
""")
# The argument is a title.
_TITLED = word_set("""
    admonition topic sidebar rubric centered table list-table flat-table csv-table
    dropdown card grid-item-card collapse
""")
# The text follows this many version numbers.
_VERSION_NOTES = {"deprecated-removed": 2} | dict.fromkeys(
    word_set("""
        versionadded versionchanged versionremoved deprecated
        version-added version-changed version-removed version-deprecated
    """),
    1,
)
# The argument is a signature, a path or a condition. A name may have a domain: `py:function`.
_DESCRIPTIONS = word_set("""
    function class method classmethod staticmethod abstractmethod attribute property data
    exception decorator decoratormethod module type member var macro struct union enum enumerator
    concept coroutinefunction coroutinemethod option cmdoption envvar confval describe object
    directive role event setting signal opcode get post put patch delete
    automodule autoclass autoexception autofunction autodecorator automethod autoattribute
    autoproperty autodata figure container rst-class cssclass only ifconfig
    tabs tab group-tab tab-set tab-item grid grid-item
""")
# Only a caption or alternative text is prose.
_CAPTIONED = word_set("image code code-block sourcecode literalinclude toctree contents")
_PROSE_DIRECTIVES = {*_ADMONITIONS, *_TITLED, *_VERSION_NOTES, *_DESCRIPTIONS, *_CAPTIONED}
_PROSE_OPTIONS = word_set("alt caption subtitle synopsis")
_CSV_DIALECT_OPTIONS = word_set("delim quote escape")
PROSE_FIELDS = word_set("""
    param parameter arg argument key keyword kwarg kwparam var ivar cvar return returns yield
    yields raise raises except exception throws query form status statuscode
    abstract dedication description summary synopsis purpose title note warning todo deprecated
""")

_OPTION = regex(r":([\w -]+):(?: +|$)")
_OTHER_LANGUAGE = regex(r"\blang(?:uage)?-(?!en\b)[a-z]{2,3}\b")
_VERSION = regex(r" *\S* *")
_CSV_CELL = regex(r' *(?:"((?:[^"]|"")*)"|([^,"][^,]*)?) *(?:,|$)')


def directive_parts(name: str, lines: Sequence[Line]) -> Iterator[Part]:
    """The prose of a directive. Its `lines` start after the two colons."""
    name = name.lower().rpartition(":")[2]
    if name not in _PROSE_DIRECTIVES and name != "glossary":
        return
    # The argument, then the options, then a blank line and the content.
    blank = next((n for n, line in enumerate(lines) if n and not line.text), len(lines))
    first_option = next((n for n in range(blank) if _OPTION.match(lines[n].text)), blank)
    if any(_OTHER_LANGUAGE.search(line.text) for line in lines[:blank]):
        return
    options = _options(lines[first_option:blank])
    for option, value in options.items():
        if option in _PROSE_OPTIONS:
            yield Paragraph(value)
    yield from _main_parts(name, list(lines[:first_option]), options, lines[blank:])


def _main_parts(
    name: str, argument: list[Line], options: dict[str, list[Line]], content: Sequence[Line]
) -> Iterator[Part]:
    """The prose of a directive's argument and content."""
    if name in _ADMONITIONS:
        yield Nested([*argument, *content])
    elif name in _VERSION_NOTES and argument:
        for _ in range(_VERSION_NOTES[name]):
            argument[0] = after(_VERSION, argument[0])
        yield Nested([*argument, *content])
    elif name in _TITLED:
        yield Paragraph(argument)
        if name != "csv-table":
            yield Nested(content)
        elif not options.keys() & _CSV_DIALECT_OPTIONS:
            yield from _csv_cells([*options.get("header", []), *content])
    elif name in _DESCRIPTIONS:
        yield Nested(content)
    elif name == "glossary":
        yield from _definitions(content)


def _options(lines: Sequence[Line]) -> dict[str, list[Line]]:
    options: dict[str, list[Line]] = {}
    value: list[Line] = []
    for line in lines:
        if match := _OPTION.match(line.text):
            value = options[match[1]] = [part_of(line, match.end())]
        else:
            value.append(stripped(line))
    return options


def _definitions(lines: Sequence[Line]) -> Iterator[Nested]:
    """A glossary without its terms, which are labels."""
    margin = min((indent_of(line) for line in lines if line.text), default=0)
    definition: list[Line] = []
    in_comment = False
    for line in lines:
        if line.text and indent_of(line) == margin:
            yield Nested(definition)
            definition = []
            in_comment = line.text.lstrip().startswith("..")
        elif not in_comment:
            definition.append(line)
    yield Nested(definition)


def _csv_cells(lines: Sequence[Line]) -> Iterator[Nested]:
    """The cells of rows that take one line each."""
    in_quotes = False
    for line in lines:
        is_unbalanced = line.text.count('"') % 2 == 1
        position = 0
        while not in_quotes and not is_unbalanced and position < len(line.text):
            cell = _CSV_CELL.match(line.text, position)
            if cell is None:
                break
            if cell.lastindex:
                yield Nested([stripped(part_of(line, *cell.span(cell.lastindex)))])
            position = cell.end()
        in_quotes ^= is_unbalanced
