import pytest

from predictor.checking.file_types import FileType
from predictor.lsp.completer import Completer
from predictor.lsp.prose_map import CursorReader
from predictor.prediction.loading import ModelChoice

MARKDOWN = FileType("markdown", "a.md")


@pytest.fixture(scope="module")
def completer():
    return Completer(ModelChoice())


def words(completer, name, marked):
    """At the bar."""
    text = marked.replace("|", "")
    reader = CursorReader(completer.file_type(text, f"/nowhere/{name}", ""))
    return [each.word for each in completer.complete(reader, text, marked.index("|"))]


@pytest.mark.parametrize(
    ("name", "marked"),
    [
        ("a.txt", "Thank you very m|"),
        ("a.txt", "Thank you very |"),
        ("a.md", "> Thank you **very**\r\n> m|\r\n"),
        ("a.md", "<!-- predictor: off -->\n\nThank you very m|"),
        ("a.html", "<p>Thank you very m|</p>"),
        ("a.tex", "\\emph{Thank you very m|}"),
        ("a.py", "x = 1  # Thank you very |\n"),
        ("a.py", 'def f():\n    """Thank you very m|"""\n'),
        ("a.c", "/* Thank you\n * very m| */\nint x;\n"),
    ],
)
def test_prose_is_completed_across_its_markup(completer, name, marked):
    assert words(completer, name, marked)[0] == "much"


@pytest.mark.parametrize(
    ("name", "marked"),
    [
        ("a.md", "```\nThank you very m|"),
        ("a.md", "Run `thank you very m|` now."),
        ("a.md", "Run `thank you very m|"),
        ("a.md", "See [this](m|"),
        ("a.md", "See https://example.org/m|"),
        ("a.md", "Call the_m|"),
        ("a.md", "---\ntitle: very m|\n---\n"),
        ("a.html", '<p class="very m|">Hello</p>'),
        ("a.tex", "Thank you \\m|"),
        ("a.py", "very = m|"),
        ("a.py", 'x = "Thank you very m|"'),
    ],
)
def test_code_is_not(completer, name, marked):
    assert words(completer, name, marked) == []


def test_the_order_is_that_of_suggest(completer, english):
    text = "It was late.\n\nI would like to "
    assert words(completer, "a.txt", text + "|") == [each.word for each in english.suggest(text)]


def test_a_window_tells_prose_as_the_whole_text_does(long_markdown, monkeypatch):
    text, reader = long_markdown, CursorReader(MARKDOWN)
    reader.before(text, 0)
    sizes, read = [], FileType.read
    monkeypatch.setattr(FileType, "read", lambda self, t: sizes.append(len(t)) or read(self, t))
    for start in (9000, 300, 5000):
        for word, is_prose in (("agreed", 1), ("board", 0), ("chair", 1), ("fence", 0), ("gap", 0)):
            assert bool(reader.before(text, text.index(word, start) + 2)) == is_prose, word
    assert max(sizes) < len(text) / 5


def test_a_fence_counts_from_the_moment_it_is_typed(long_markdown):
    reader, cursor = CursorReader(MARKDOWN), long_markdown.index("agreed", 9000)
    assert reader.before(long_markdown, cursor)
    place = long_markdown.index("## Part 3\n")
    fenced = f"{long_markdown[:place]}~~~\n{long_markdown[place:]}"
    assert reader.before(fenced, cursor + 4) is None


def test_a_window_does_not_open_inside_a_docstring():
    lines = "    The report is sent to the board.\n\n" * 30
    text = f'def f():\n    """Send it.\n\n{lines}    """\n    value = other\n\n\n' * 3
    reader = CursorReader(FileType("code", "a.py"))
    assert reader.before(text, text.rindex("board"))
    assert reader.before(text, text.index("other", 1500)) is None


@pytest.mark.parametrize(
    ("path", "language", "format"),
    [
        ("", "plaintext", "text"),
        ("", "markdown", "markdown"),
        ("", "python", "code"),
        ("", "gitcommit", "commit"),
        ("", "json", None),
        ("/nowhere/letter", "", "text"),
        ("/nowhere/a.rst", "plaintext", "rst"),
        ("/nowhere/a.csv", "plaintext", None),
    ],
)
def test_the_language_tells_the_format_where_the_name_cannot(completer, path, language, format):
    type = completer.file_type("", path, language)
    assert (type and type.format) == format
