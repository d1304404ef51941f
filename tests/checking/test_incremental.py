import pytest

from predictor import Finding
from predictor.checking.incremental import IncrementalChecker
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
