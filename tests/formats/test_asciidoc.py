import re

import pytest

from predictor.prose.reading import format_of

X = "\ufffc"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "= Title\nAn Author\nv1\n:a: b \\\n  c\n:description: one\n\ntwo",
            ["Title", "one", "two"],
        ),
        ("Title\n-----\n\none\n// left\ntwo", ["Title", "one two"]),
        ("one\n----\ncode\n\n-----\ncode\n----\ntwo", ["one", "two"]),
        ("....\na\n....\n++++\nb\n++++\n////\nc\n////\n```c\nd\n```\none", ["one"]),
        ("[source]\n.Title\ncode\ncode\n\none", ["Title", "one"]),
        ("[,ruby]\n--\ncode\n--\n\n[mermaid]\n[#id]\n====\nleft\n====", []),
        ("[NOTE]\n====\none\n\n----\nunclosed\n====\nTIP: two", ["one", "two"]),
        ("[quote, A Name]\n____\none\n____\n\n> two\n> three", ["one", "two three"]),
        ("one\n\n $ code\n - code\n\ntwo", ["one", "two"]),
        ("* one\n  two\n** [x] three\n+\nfour\n\n<1> five", ["one two", "three", "four", "five"]),
        ("name:: one\nA term::\n\n  two", ["one", "A term", "two"]),
        ("include::a.adoc[]\nifdef::x[]\nimage::a.png[A cat,20]\nendif::[]", ["A cat"]),
        ("|===\n|one |two m|code\n2+|three\nfour\n|===", ["one", "two", "three four"]),
        ('[cols="1m,2"]\n|===\n.2+|code |one\n|two\n|code |three\n|===', ["one", "two", "three"]),
        ("|===\na|one\n\n----\ncode\n----\n|===\n\n,===\na,b\n,===", ["one"]),
        ("a `b` +c+ +++d+++ {e} <<f>> kbd:[g] stem:[h]", [f"a {X} {X} {X} {X} {X} {X} {X}"]),
        ('`"code"` and `\'code\'` "`one`" it`\'s', [f"{X} and {X} “one” it’s"]),
        ("*one* _two_ **W**ord isn&rsquo;t [.path]#a b#", [f"one two Word isn’t {X}"]),
        ("https://a.b[one^] xref:a.adoc[two] <<a,three>> http://a.b[^]", [f"one two three {X}"]),
        ("onefootnote:x[] afootnote:[two] three(((left)))", ["one a three", "two"]),
        (":lang: fr\n\nBonjour", []),
        ("---\ntitle: left\n---\none 😀\rtwo", ["one 😀 two"]),
    ],
)
def test_prose(blocks, text, expected):
    assert blocks(text, "a.adoc") == expected


@pytest.mark.parametrize("reference", ["<<_we_will_recieve_it>>", "<<We will recieve it>>"])
def test_a_linked_heading_is_kept(cli, write, reference):
    text = f"== We will recieve it\n\nSee {reference}.\n"
    path = write("a.adoc", text)
    cli("correct", "--write", path)
    assert path.read_text() == text


def test_a_signature_is_not_asciidoc():
    assert format_of("-----BEGIN PGP SIGNATURE-----\n\nabc\n", "a.asc") is None
    assert format_of("= Title\n", "a.asc").name == "asciidoc"


def structure(text):
    return re.findall(r"(?ms)^-{4}\r?$.*?^-{4}|`.*?`|\S+(?=\[)|^\W+|\|", text)


def test_planted(planted):
    parts = [
        "== PROSE",
        "PROSE Use `CODE`, +CODE+ or {CODE}.\n*PROSE*",
        "[source,ruby]\n.PROSE\n----\nCODE\n\nCODE\n----",
        "PROSE\n\n $ CODE",
        "[NOTE]\n====\nPROSE\n\n....\nCODE\n....\n====",
        "* PROSE\n** https://example.org/CODE[PROSE]",
        '[cols="m,a"]\n|===\n|CODE |PROSE\n|===',
        "include::CODE.adoc[]",
        "PROSEfootnote:[PROSE]",
    ]
    planted("a.adoc", parts, structure)
