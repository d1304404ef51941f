import pytest

from predictor.prose.reading import read_prose
from predictor.text.tokens import OBJECT

LISTINGS = [
    "$ ls -l CODE\n-rw-r--r-- 1 root root 12 May 3 10:00 CODE\nthis is what it CODE",
    ">>> from CODE import x\nwe have the CODE",
    "```\nwe have the CODE\n\nand the CODE\n```",
    'Traceback (most recent call last):\n  File "a.py", line 1\nValueError: no CODE here',
    "2024-01-02 10:00:01 INFO we have lost the CODE",
    "for CODE in items:\n    print(CODE)",
    "[server]\nCODE = 12\nname: CODE",
    "git commit -m CODE",
    "CODE      size      owner\nnotes     12        CODE",
    "| the CODE | b |\n|---|---|",
    "[CODE]: http://example.org/CODE",
]


def test_only_prose_is_changed(planted):
    parts = [
        *("PROSE\nPROSE", "    PROSE", "> PROSE\n> PROSE", "- PROSE\n  PROSE", "# PROSE"),
        "PROSE Run `CODE`, or see [this](a/CODE 'CODE') <b class='CODE'>now</b>.",
        "Then I ran these:\n\n    make CODE\n    CODE install",
        "--- a/x\n+++ b/x\n@@ -1 +1 @@\n-We have the CODE.\n+We had the CODE.\n\nPROSE",
        *LISTINGS,
    ]
    planted(
        "notes.txt",
        [f"Here is the next part.\n\n{part}" for part in parts],
        lambda text: [line for line in text.splitlines() if "." not in line],
        wrap=lambda body: f"---\ntitle: the CODE\n---\n{body}",
    )


@pytest.mark.parametrize("listing", LISTINGS)
def test_listings_are_left(blocks, listing):
    assert blocks(f"Before it.\n\n{listing}\n\nAfter it.") == ["Before it.", "After it."]


@pytest.mark.parametrize(
    "text",
    [
        "    indented words",
        "Title\n~~~~~~~\nwords",
        "```\nwords",
        "> quoted\r> words",
        "It says:\n\n    These are the words of the law.",
        "make sure you say the words",
        "git is the tool that has words for it",
        "$ 5 buys few words",
        "x = 5 is what i said in so many words",
    ],
)
def test_prose_is_not_mistaken_for_code(blocks, text):
    assert "words" in blocks(text)[-1]


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("more infor-\n  mation, well-\nknown", "more information, well-known"),
        ("isn&rsquo;t <b>h</b>ere", "isn’t here"),
        ("a **bold** [link](to/it) and ``x ` y``", f"a bold link and {OBJECT}"),
        ("he said ``yes'' and ``no''", "he said \"yes'' and \"no''"),
    ],
)
def test_inline_markup(blocks, text, reading):
    assert blocks(text) == [reading]


def test_only_a_break_without_a_margin_is_literal():
    assert [span.text for span in read_prose("the\nthe").spans] == [None]
    assert [span.text for span in read_prose("> the\n> the").spans] == [None, "\n", None]


def test_a_hyphenated_word_is_never_changed(english):
    text = "We will reci-\neve the parcel tomorrow."
    assert english.correct(text) == text


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("requirements-dev.txt", "requests >= 2\n"),
        ("robots.txt", "Disallow: /a b\n"),
        ("words.txt", "Apple\nPear 12\n" * 5),
    ],
)
def test_data_has_no_prose(blocks, name, text):
    assert blocks(text, name) == []


@pytest.mark.parametrize(
    "text",
    [
        "Some words.\n\n.. note:: More words.\n   :class: This is not for you.\n",
        "= Some words.\n\nMore words.\n\n[source]\n----\nThis is not for you.\n----\n",
    ],
)
def test_other_markup_is_recognised(blocks, text):
    assert blocks(text, "a.txt") == ["Some words.", "More words."]
