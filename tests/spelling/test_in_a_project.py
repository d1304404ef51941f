"""In a project only likely errors are reported, while a letter gets every unknown word."""

import pytest


@pytest.fixture
def readme(write):
    return write("project/.git/HEAD", "").parent.parent / "README.md"


@pytest.mark.parametrize("word", ["zxqwvplk", "libzstd", "fileformat", "trie"])
def test_an_odd_word_is_reported_only_outside_a_project(english, readme, word):
    text = f"The {word} is loaded when the program starts."
    assert [finding.original for finding in english.check(text)] == [word]
    assert english.check(text, path=readme) == []


@pytest.mark.parametrize(
    ("text", "wrong"),
    [
        ("We recieve the mail.", "recieve"),
        ("This one is faster then the other.", "then"),
        ("It is a command line file graber.", "graber"),
    ],
)
def test_a_likely_error_is_reported(english, readme, text, wrong):
    assert [finding.original for finding in english.check(text, path=readme)] == [wrong]


def test_a_poor_speller_gets_every_finding(english, readme):
    text = "The goverment shud spend mor munny on skools and zxqwvplk."
    found = english.check(text, path=readme)
    assert found == english.check(text)
    assert found[-1].original == "zxqwvplk"


def test_a_singular_follows_the_number_one(english):
    assert english.check("It started 1 second ago.") == []
