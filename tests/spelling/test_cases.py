import pytest


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("They are leaving in about fifteen minuets to go to her house.", "minuets", "minutes"),
        ("a well-knwon co-op", "knwon", "known"),
    ],
)
def test_corrected(english, text, wrong, right):
    assert english.correct(text) == text.replace(wrong, right)
