"""The checker of well-known misspellings, with the table that ships."""

import json
from pathlib import Path

import pytest
from predictor_plugins.checkers.misspellings import Misspellings, table
from predictor_plugins.checkers.misspellings.table import Entry, Table, Tier

from predictor.hooks import Source
from predictor.testing import check_checker

REPORTED = sorted((Path(__file__).parent.parent / "fixtures/cases/report").iterdir())


def findings(text, name="notes.unknown"):
    found = list(Misspellings().check_source(Source(text, name, {})))
    assert all(text[each.start : each.end] == each.original for each in found)
    return found


def words(text, name="notes.unknown"):
    return [finding.original for finding in findings(text, name)]


def test_conformance():
    check_checker(Misspellings(), "We recieve it.")


@pytest.mark.parametrize("case", REPORTED, ids=lambda case: case.name)
def test_case_files(case):
    [finding] = findings(case.read_text(encoding="utf-8"), case.name)
    assert (finding.original, finding.replacement) == ("recieve", "receive")
    assert finding.applicability == "manual"


@pytest.mark.parametrize(
    ("text", "original", "fix"),
    [
        ("recieve", "recieve", "receive"),
        ("onRecieveMail()", "Recieve", "Receive"),
        ("MAX_LENGHT = 2", "LENGHT", "LENGTH"),
        ("HTTPResposne", "Resposne", "Response"),
        ("see affinity/anti-afinity", "afinity", "affinity"),
        ("😀 é\r\n这是recieve的", "recieve", "receive"),
        (r'"Done.\nrecieve it"', "recieve", "receive"),
        (r"use App\Recieve\Mail;", "Recieve", "Receive"),
        ("the serializaiton format", "serializaiton", "serialization"),
        ("if an error is catched here", "catched", "caught"),
        ('log("Intializing...")', "Intializing", "Initializing"),
        (" * @retrun the size", "retrun", "return"),
        ("Retuns the value by name", "Retuns", "Returns"),
        ("use('plugin', 'admin', 'login', recieve)", "recieve", "receive"),
        ('log("Run teh tests")', "teh", "the"),
        ('{"titel": "We recieve the mail"}', "recieve", "receive"),
        ("unpack teh arguments and go", "teh", "the"),
        ("so it doesnt work at all", "doesnt", "doesn't"),
        ("the adresse of the server", "adresse", "address"),
        ("the function wil be used", "wil", "will"),
    ],
)
def test_the_misspelt_part_and_its_fix(text, original, fix):
    assert [(each.original, each.replacement) for each in findings(text)] == [(original, fix)]


def test_other_fixes_are_alternatives():
    [finding] = findings("an interation of the loop")
    assert {"iteration", "interaction"} <= set(finding.choices)


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("a.py", "recieve = 1", "identifier"),
        ("a.py", "x = f'it # will recieve'", "string"),
        ("a.py", "x = 1  # it's what we recieve", "misspelling"),
        ("a.py", "# Call recieve_mail first.", "identifier"),
        ("a.py", 'def f():\n    """We\n    recieve it."""', "misspelling"),
        ("a.py", 'x = """We\nrecieve it."""', "string"),
        ("a.c", "if (c == '\"') recieve(c);", "identifier"),
        ("a.c", '/* "We\n recieve it" */', "misspelling"),
        ("a.rs", "fn f<'a>(recieve: &'a str) {}", "identifier"),
        ("a.js", "const url = `//${host}\n recieve`", "string"),
        ("a.jsx", "<p>Don't wait</p>; recieve('x')", "identifier"),
        ("a.jsx", "<b>Recieve</b>", "misspelling"),
        ("a.vue", '<a title="We recieve it">', "string"),
        ("a.css", ".recieve-box { top: 0 }", "identifier"),
        ("a.sh", "cat <<EOF\nWe recieve it\nEOF", "string"),
        ("run", "#!/usr/bin/env python3\nprint('recieve')", "string"),
        ("a.json", '{"recieve": 1}', "identifier"),
        ("a.json", '{"title": "We recieve it"}', "misspelling"),
        ("a.yml", "steps:\n  - recieve: true", "identifier"),
        ("a.md", "Call `recieve` first.", "identifier"),
        ("a.md", "Pass --recieve to it.", "identifier"),
        ("a.md", "We _recieve_ it.", "misspelling"),
        ("-", "We recieve it.", "misspelling"),
    ],
)
def test_kinds(name, text, kind):
    assert [finding.kind for finding in findings(text, name)] == [kind]


def test_a_name_is_reported_once_and_a_word_each_time():
    text = "recieve_a(); recieve_b(); recieve_a()  # We recieve, and recieve again.\n" * 2
    kinds = [finding.kind for finding in findings(text, "a.py")]
    assert kinds == ["identifier"] * 2 + ["misspelling"] * 4


@pytest.mark.parametrize(
    "text",
    [
        r"pattern = (s(trval|e(ttype|rialize))|elayed|eletion)",
        # Names that are fixed, and those that programmers coin.
        "Referer: none; the referer is not sent",
        "open(path, O_CREAT | O_WRONLY); np.arange(3)",
        "int teh, fo, nd, ba; size_t clen, tolen;",
        "def test_doesnt_crash(): pass",
        "int clen; // The value of clen is the length.",
        # Pieces of words.
        "We asked for the neces-\nsary papers and an exten-\n * tion.",
        "It doesn&rsquo;t, it doesn\\'t and it doesn’t matter.",
        "<b>R</b>elease the <u>c</u>ontents of the E&quest",
        "a soft hy\u00adphen in docu\u00adment and the acces\u00adsible page",
        r"\title{A} \release C:\requests",
        "[Rr]elease/ and (c(reate|urrent))",
        "raise IOerror",
        # Addresses and data.
        "https://example.com/recieve/mail?lenght=1",
        "See [contributte/log](https://example.com/contributte/log) for more",
        "Write to recieve@example.com",
        "sha512-x9Qz3Lenght7bKq2Zr8VwPt0aYc4Jm==",
        # Other languages, and dialect.
        "Votre adresse est dans un exemple pour les enfants.",
        "Die Adresse ist nicht korrekt, oder sie ist zu lang.",
        "Nulla facilisi. Nascetur ridiculus mus.",
        "label: 'Componente'\ntitle: 'Selecciona una imagen para subir'",
        "\"I warn't comin' home, an' he catched a cold.\"",
        "We were home and nothin' happened.",
        # People, and words that are spoken of.
        "Copyright (c) 2020 Anna Berkley",
        "Thanks to @recieve for this.",
        "Fix a typo: recieve",
        "Rename `recieve` to `receive`.",
        "recieve()  # codespell:ignore",
    ],
)
def test_what_only_looks_wrong(text):
    assert words(text) == []


@pytest.mark.parametrize(
    "name",
    "yarn.lock package-lock.json go.sum a.min.js a.js.map a_pb2.py AUTHORS .codespellrc "  # noqa: SIM905
    "_typos.toml spelling_wordlist.txt letter.eml".split(),
)
def test_files_that_are_left_by_name(name):
    assert words("We recieve it.", name) == []


def test_a_translation_keeps_only_its_english_sentences():
    text = '{"a": "Konfiguration", "b": "You will recieve a letter soon."}'
    assert words(text, "messages.json") == ["Konfiguration", "recieve"]
    assert words(text, "messages.de-DE.json") == ["recieve"]


def test_generated_and_minified_code_is_left():
    code = "function recieve(a){return a};"
    assert words(code, "a.js") == ["recieve"]
    assert words(f"// Code generated by a tool. DO NOT EDIT.\n{code}", "a.js") == []
    assert words(code * 100, "a.js") == []


def test_a_list_of_misspellings_is_left():
    listed = """abandonned accomodate acheive agressive apparantly basicly begining beleive
        buisness collegue comming definately enviroment existance foriegn freind goverment
        happend immediatly independant knowlege neccessary occured recieve seperate""".split()  # noqa: SIM905
    assert words("\n".join(listed[:3])) == listed[:3]
    assert words("\n".join(listed)) == []


_CELL = {"source": ["# We recieve it\n"], "outputs": [{"text": ["seperate"]}]}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("COMMIT_EDITMSG", "We recieve it\n\n# seperate\ndiff --git a b\n+seperate"),
        ("reply.txt", "> Keep them seperate.\n\nWe recieve it."),
        ("a.patch", "@@ -1 +1 @@\n seperate\n-seperate\n+We recieve it"),
        ("de.po", 'msgid "We recieve it"\nmsgstr ""\n"seperate"'),
        ("de.xlf", "<source>We recieve it</source><target>a <b/> seperate</target>"),
        ("a.ipynb", json.dumps({"cells": [_CELL]}, indent=1)),
    ],
)
def test_the_text_of_others_is_left(name, text):
    assert words(text, name) == ["recieve"]


def test_every_hit_of_a_long_line_is_found_in_its_place():
    assert words(("the word " * 1000 + "recieve ") * 30) == ["recieve"] * 30


@pytest.mark.parametrize("text", ["", " ", "\\", "\0\ud800", "a" * 200_000])
def test_odd_text(text):
    assert words(text) == []


def test_a_word_that_only_shares_a_hash_is_not_a_misspelling(monkeypatch):
    monkeypatch.setattr(table, "_hashed", len)
    entry = Entry(Tier.ANYWHERE, ("receive",))
    small = Table(table.packed({"recieve": entry}, words=[], foreign=[], pairs=[]))
    assert small.misspelling("recieve") == entry
    assert small.misspelling("kumquat") is None
    assert small.misspelling("receive") is None


def test_one_misspelling_does_not_hide_another():
    assert words('x = "We recieve teh mesage"', "a.py") == ["recieve", "teh", "mesage"]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_comment_ends_at_any_line_end(end):
    (finding,) = findings(f'# A note.{end}x = "did not recieve it"{end}', "a.py")
    assert finding.kind == "string"
