"""Long runs of one thing, each of which would stall a reader that took quadratic time on it."""

import cProfile

import pytest

from tests.formats.office_files import Opened, docx, p

RUN = 200_000
PROSE = "We have it."


@pytest.mark.parametrize(
    ("name", "start", "unit", "end"),
    [
        ("a.rst", "", "a", f"\n\n{PROSE}"),
        ("a.adoc", "", "a", f"\n\n{PROSE}"),
        ("a.adoc", 'image::a["', " ", f"[]\n\n{PROSE}"),
        ("a.po", 'msgid "%', "0", f'"\nmsgid "{PROSE}"'),
        ("a.po", 'msgid "', "_", f'"\nmsgid "{PROSE}"'),
        ("a.py", '# We\nx = "', "\\'", f"\n# {PROSE}"),
    ],
)
def test_a_run_in_a_text_file(blocks, name, start, unit, end):
    assert blocks(start + unit * RUN + end, name)[-1] == PROSE


@pytest.mark.parametrize(
    ("name", "unit"),
    [
        ("a.rst", f"  {PROSE}\n\n  -- Someone\n\n"),
        ("a.rst", f"+---+\n|   |\n+---+\n- {PROSE}\n"),
        ("a.md", f"> # A\n{PROSE}\n"),
        ("a.md", f">     code\n{PROSE}\n"),
        ("a.md", f"> > ---\n> {PROSE}\n"),
    ],
)
def test_the_work_grows_in_line_with_the_blocks(blocks, name, unit):
    def calls(repeats):
        with cProfile.Profile() as profile:
            assert blocks(unit * repeats, name).count(PROSE) == repeats
        return sum(entry.callcount for entry in profile.getstats())

    calls(1)
    assert calls(400) < 4.2 * calls(100)


def test_a_run_of_spaces_in_a_document():
    assert Opened("docx", docx(p("We" + " " * RUN + "have it."))).prose == [PROSE]


def test_a_run_of_empty_texts_in_a_document():
    run = f"<w:r>{'<w:t/>' * 30_000}<w:t>{PROSE}</w:t></w:r>"
    assert Opened("docx", docx(p(run))).prose == [PROSE]


def test_a_long_quoted_literal_block(blocks):
    text = "Like so::\n\n" + "> We have the code.\n" * 50 + f"\n{PROSE}\n"
    assert blocks(text, "a.rst") == ["Like so:", PROSE]
