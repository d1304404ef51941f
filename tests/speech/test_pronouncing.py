import pytest

from predictor.speech.pronouncing import Pronouncer


@pytest.mark.parametrize(
    ("text", "spoken"),
    [
        ("Call 2025550142.", "Call 2 0 2 5 5 5 0 1 4 2."),
        ("(202) 555-0100", "2 0 2, 5 5 5, 0 1 0 0"),
        ("+44 7700 900123", "+4 4, 7 7 0 0, 9 0 0 1 2 3"),
        ("Call 911, room 214, zip 20500 or 90210", "Call 9 1 1, room 214, zip 20500 or 9 0 2 1 0"),
        ("5mg for Don's son, Mg", "5 milligrams for dawn's son, milligrams"),
        ("I don't have MG; mail don@example.com", None),
        ("$12345, 250000, 1,234,567, 3.14159, 1984, 10:30", None),
        ("01-02-2026, 2026-12-21, 1990-1995, 500-1000, 10 000", None),
    ],
)
def test_pronouncing(text, spoken):
    assert Pronouncer({"mg": "milligrams", "Don": "dawn"}).spoken(text) == (spoken or text)
