"""Where the prose is, in each kind of file. A reader and its parser are imported on first use."""

from collections.abc import Iterable, Sequence
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import ClassVar

from predictor.hooks import Block, Change, Format, Package, PackedFormat, Source, Span, hookimpl


@cache
def _module(name: str) -> ModuleType:
    return import_module(f"{__name__}.{name}")


def _has_name(source: Source, patterns: Sequence[str]) -> bool:
    """Whether a pattern, which is a whole name or "*" and an ending, fits the file's name.

    `fnmatch` would compile a regular expression for each pattern, at every launch.
    """
    name = source.name.lower()
    for pattern in patterns:
        if name == pattern or (pattern[0] == "*" and name.endswith(pattern[1:])):
            return True
    return False


class _BuiltIn(Format):
    """Read by the `read` function of its `module`."""

    module: ClassVar[str]

    def matches(self, source: Source) -> bool:
        return _has_name(source, self.patterns)

    def read(self, source: Source) -> Iterable[Block]:
        blocks: Iterable[Block] = _module(self.module).read(source)
        return blocks

    def ignoring(self, source: Source, line: Span, prose: Span) -> Iterable[Sequence[Change]]:
        """By the function `in_NAME` of the module `ignoring`, or else by `comment`."""
        ways = getattr(_module("ignoring"), f"in_{self.name}", super().ignoring)
        return ways(source, line, prose)


class _BuiltInPacked(PackedFormat):
    """Unpacked by the `unpack` function of its `module`."""

    module: ClassVar[str]

    def matches(self, source: Source) -> bool:
        # Beside an open document, Word keeps a note of who has it, under such a name.
        return _has_name(source, self.patterns) and not source.name.startswith("~$")

    def unpack(self, data: bytes) -> Package:
        package: Package = _module(self.module).unpack(data)
        return package


class Docx(_BuiltInPacked):
    """Word documents and templates."""

    name = "docx"
    module = "office.docx.reader"
    patterns = ("*.docx", "*.docm", "*.dotx", "*.dotm")


class Odt(_BuiltInPacked):
    """OpenDocument text, as LibreOffice saves it."""

    name = "odt"
    module = "office.odt.reader"
    patterns = ("*.odt", "*.ott")


class Markdown(_BuiltIn):
    """Markdown, with admonitions, MyST, MDX, R Markdown, Quarto and shortcodes."""

    name = "markdown"
    module = "markdown.reader"
    patterns = ("*.md", "*.markdown", "*.mdown", "*.mdx", "*.mkd", "*.qmd", "*.rmd")


class ReStructuredText(_BuiltIn):
    """reStructuredText, with Sphinx's directives and roles."""

    name = "rst"
    module = "rst.reader"
    patterns = ("*.rst", "*.rest", "*.rst.txt")


class AsciiDoc(_BuiltIn):
    """AsciiDoc."""

    name = "asciidoc"
    module = "asciidoc.reader"
    patterns = ("*.adoc", "*.ad", "*.asciidoc", "*.asc")
    comment = "// {}"

    def matches(self, source: Source) -> bool:
        # OpenPGP's keys and signatures end in .asc too.
        return super().matches(source) and not source.text.lstrip().startswith("-----BEGIN PGP ")


class Org(_BuiltIn):
    """Org mode."""

    name = "org"
    module = "org.reader"
    patterns = ("*.org",)
    comment = "# {}"


class Latex(_BuiltIn):
    """LaTeX."""

    name = "latex"
    module = "latex.reader"
    patterns = ("*.tex", "*.ltx", "*.latex")


class Html(_BuiltIn):
    """HTML and XHTML."""

    name = "html"
    module = "html"
    patterns = ("*.html", "*.htm", "*.xhtml")


class Xml(_BuiltIn):
    """XML: the comments, and the paragraphs of documents such as DocBook."""

    name = "xml"
    module = "xml"
    patterns = ("*.xml", "*.dbk", "*.docbook", "*.dita")
    comments_are_prose = True


class Notebook(_BuiltIn):
    """Jupyter notebooks: the Markdown cells, and comments in the code."""

    name = "notebook"
    module = "notebook"
    patterns = ("*.ipynb",)


class Gettext(_BuiltIn):
    """gettext catalogues: the English messages."""

    name = "gettext"
    module = "gettext"
    patterns = ("*.po", "*.pot")


class Subtitles(_BuiltIn):
    """SubRip and WebVTT subtitles."""

    name = "subtitles"
    module = "subtitles"
    patterns = ("*.srt", "*.vtt")


class Email(_BuiltIn):
    """E-mail: the subject and the writer's own text."""

    name = "email"
    module = "email.reader"
    patterns = ("*.eml",)


class Commit(_BuiltIn):
    """Git's commit, merge and tag messages."""

    name = "commit"
    module = "commit"
    patterns = ("commit_editmsg", "merge_msg", "tag_editmsg", "squash_msg")


class Code(_BuiltIn):
    """Source code and configuration: the comments and docstrings."""

    name = "code"
    module = "code.reader"
    comments_are_prose = True

    def matches(self, source: Source) -> bool:
        from .code.languages import is_code

        return is_code(source)


class Text(_BuiltIn):
    """Plain text."""

    name = "text"
    module = "text.reader"
    patterns = (
        *("*.txt", "*.text", "readme", "readme.1st", "license", "licence", "copying", "notice"),
        *("changelog", "changes", "history", "news", "todo", "install", "contributing", "hacking"),
        *("faq", "notes", "bugs"),
    )


@hookimpl
def predictor_formats() -> list[type[Format]]:
    # Code comes before text, for CMakeLists.txt and scripts with no extension.
    return [
        Markdown,
        ReStructuredText,
        AsciiDoc,
        Org,
        Latex,
        Html,
        Xml,
        Notebook,
        Gettext,
        Subtitles,
        Email,
        Commit,
        Docx,
        Odt,
        Code,
        Text,
    ]
