import re

import pytest

X = "\ufffc"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("#+TITLE: one\n#+OPTIONS: left\n# left\n: left\ntwo\nthree", ["one", "two three"]),
        ("* TODO [#A] one :tag:\nDEADLINE: <x>\n:PROPERTIES:\n:ID: a\n:END:\ntwo", ["one", "two"]),
        ("* COMMENT left\nleft\n** left\n* one", ["one"]),
        ("one\n#+BEGIN_SRC c\n* code\n\ncode\n#+end_src\ntwo", ["one", "two"]),
        ("#+begin_quote\none\n#+end_quote\n#+begin_odd\nleft\n#+end_odd", ["one"]),
        ("#+begin_src c\nunclosed\n\ncode\n* one", ["one"]),
        (":smile:\none\n* two\n:LOGBOOK:\nleft\n:END:", ["one", "two"]),
        ("#+RESULTS:\n| left |\n\none\n#+RESULTS:\n:results:\na\n\nb\n:end:", ["one"]),
        ("\\begin{align}\nx\n\\end{align}\n\\[\ny\n\\]\none", ["one"]),
        ("- [X] one\n  two\n  1. name :: three\nfour", ["one two", "three", "four"]),
        ("| one | <10> |\n|---+---|\n| two | =$1 |\n#+TBLFM: left", ["one", "two"]),
        ("a =b c= ~d~s $e$ \\(f\\) src_c{g} {{{h}}} [[i]]", [f"a {X} {X} {X} {X} {X} {X} {X}"]),
        ("~cp a ~/b~ and ~x~/y z~.", [f"{X} and {X}."]),
        ("*one* /two/ [[file:a][three]] file:left.org", [f"one two three {X}"]),
        ("one[fn:1] a[fn:: two] b\n\n[fn:1] three", ["one a b", "two", "three"]),
        ("caf\\eacute{} hy\\-phen 😀\rend", ["café hyphen 😀 end"]),
        ("<<<widgit>>> is a Widgit", [f"{X} is a {X}"]),
        ("[[kbd:][v i s]] [[][C-c]] [[https://a.org/sourcer][Sourcer]]", [f"{X} {X} {X}"]),
        ("#+language: fr\nBonjour", []),
    ],
)
def test_prose(blocks, text, expected):
    assert blocks(text, "a.org") == expected


@pytest.mark.parametrize(
    "text",
    [
        "* We will recieve it\n\nSee [[*We will recieve it][this]].\n",
        "* We will recieve it\n\nSee [[#we-will-recieve-it]].\n",
        "| An error occured while the file was open. |\n",
    ],
)
def test_labels_and_tables_are_reported_but_kept(cli, write, text):
    path = write("a.org", text)
    cli("correct", "--write", path)
    assert path.read_text() == text
    assert cli("check", path).status == 1


def structure(text):
    return re.findall(r"(?ms)^#\+begin_src.*?^#\+end_src|=.*?=|~.*?~|\[\[.*?\]|^\W+", text)


def test_planted(planted):
    parts = [
        "* TODO PROSE :CODE:\n:PROPERTIES:\n:ID: CODE\n:END:",
        "PROSE Use =CODE= or ~CODE~.\n/PROSE/",
        "#+caption: PROSE\n#+begin_src python\nCODE\n\nCODE\n#+end_src\n\n#+RESULTS:\nCODE",
        ": CODE",
        "#+begin_quote\nPROSE\n#+end_quote",
        "- PROSE\n  - [[https://example.org/CODE][PROSE]]",
        "[fn:CODE] PROSE",
    ]
    planted("a.org", parts, structure)
