import pytest

from predictor.checking.file_types import FileType
from predictor.checking.ignoring import ignoring
from predictor.prose.reading import format_of

NEXT = "predictor: ignore-next-line"


def with_comment(name, text):
    changes = ignoring(text, text.index("teh"), FileType(format_of(text, name).name, name))
    for start, end, written in reversed(changes):
        text = text[:start] + written + text[end:]
    return text if changes else None


@pytest.mark.parametrize(
    ("name", "marked", "written"),
    [
        ("a.md", "See teh **cat**.@\r\nMore.\r\n", " <!-- predictor: ignore -->"),
        ("a.md", "See teh cat.@  \nMore.", " <!-- predictor: ignore -->"),
        ("a.md", "See teh cat.@\\\nMore.", " <!-- predictor: ignore -->"),
        ("a.md", "| See teh cat@ |\n| --- |\n", " <!-- predictor: ignore -->"),
        ("a.md", "@# See teh cat\r\n", f"<!-- {NEXT} -->\r\n"),
        ("a.mdx", "See teh cat.@\n", " {/* predictor: ignore */}"),
        ("a.html", "<p>See teh cat.</p>@\n", "<!-- predictor: ignore -->"),
        ("a.html", '<p>See teh@ <a\nhref="x">cat</a></p>', "<!-- predictor: ignore -->"),
        ("a.xml", "<a><!-- See teh cat. -->@\n</a>", "<!-- predictor: ignore -->"),
        ("a.tex", "See teh cat.@\nMore.\n", " % predictor: ignore"),
        ("a.adoc", "Look here.\n\n@See teh cat.\n", f"// {NEXT}\n"),
        ("a.org", "Look here.\n\n@See teh cat.\n", f"# {NEXT}\n"),
        ("a.py", "x = 1  # See teh cat.@\n", " (predictor: ignore)"),
        ("a.py", 'def f():\n    """See teh cat."""@\n', "  # predictor: ignore"),
        ("a.c", "int x; /* See teh cat.@ */ int y;\n", " (predictor: ignore)"),
        ("run", "#!/bin/sh\n\n# See teh cat.@\nls\n", " (predictor: ignore)"),
    ],
)
def test_the_comment_suits_the_format_and_hides_the_word(name, marked, written):
    text = with_comment(name, marked.replace("@", ""))
    assert text == marked.replace("@", written)
    prose = FileType(format_of(text, name).name, name).read(text)
    assert not any("teh" in passage.text for passage in prose.passages)


def test_restructured_text_leaves_out_the_paragraph():
    assert with_comment("a.rst", "One.\n\nLook and\nsee teh cat.\n\nTwo.\n") == (
        "One.\n\n.. predictor: off\n\nLook and\nsee teh cat.\n\n.. predictor: on\n\nTwo.\n"
    )


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "See teh cat.\n"),
        ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\nSee teh cat.\n"),
        ("COMMIT_EDITMSG", "See teh cat\n"),
        ("a.md", "See teh `long\ncode` here.\n"),
        ("a.md", "See teh [cat](x 'a\ntitle').\n"),
        ("a.html", '<img alt="See teh\ncat">'),
        ("a.xml", "<a><!-- See teh\ncat. --></a>"),
        ("a.org", "Look here and\nsee teh cat.\n"),
        ("a.org", "| See teh cat |\n"),
        ("a.rst", "See teh cat\n===========\n"),
        ("a.rst", "See teh code::\n\n    x = 1\n"),
        ("a.rst", ".. note::\n\n   See teh cat.\n"),
        ("a.py", 'def f():\n    """See teh cat.\n\n    More.\n    """\n'),
    ],
)
def test_none_is_offered_where_it_would_change_the_text(name, text):
    assert with_comment(name, text) is None
