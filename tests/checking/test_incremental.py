from dataclasses import dataclass

import pytest

from predictor import Finding
from predictor.checking.file_types import FileType
from predictor.checking.ignoring import ignoring
from predictor.checking.incremental import IncrementalChecker
from predictor.hooks import Format, Span
from predictor.registry import installed
from predictor.text.findings import moved

FILLER = "All is well here.\n\n"


@pytest.mark.parametrize(
    ("new", "starts"),
    [
        ("I teh end", [2]),
        ("So I teh end", [5]),
        ("I teh, end", [2]),
        ("I tehe end", []),
        ("I steh end", []),
        ("I tehend", []),
        ("I th end", []),
    ],
)
def test_a_finding_moves_with_its_word_until_that_is_edited(new, starts):
    finding = Finding(2, 5, "teh", "the", 0.9, "non-word")
    assert [each.start for each in moved([finding], "I teh end", new)] == starts


@pytest.mark.parametrize("repeats", [200, 12_000])
def test_only_what_is_near_the_screen_is_checked(english, repeats):
    text = f"We recieve it.\n\n{FILLER * repeats}We beleive it. I am untill"
    checker = IncrementalChecker(english._proofreader)
    checked = checker.check(text, "", (len(text) - 100, len(text)), typing_at=len(text))
    assert [(each.start, each.original) for each in checked.new] == [
        (text.index("beleive"), "beleive")
    ]
    assert not checked.is_whole and checked.confident == checked.new


def test_a_format_need_not_be_hashable(english, monkeypatch):
    @dataclass
    class Notes(Format):
        name = "notes"
        patterns = ("*.notes",)
        comment = "#"  # With no place for a directive, so none is offered.

        def read(self, source):
            return source.read_as("text", [Span(0, len(source.text))])

    monkeypatch.setitem(installed().formats, "notes", Notes())
    checked = IncrementalChecker(english._proofreader).check("We recieve it.", "a.notes")
    assert [finding.original for finding in checked.new] == ["recieve"]
    assert ignoring("We recieve it.", 3, FileType("notes", "a.notes")) == []
