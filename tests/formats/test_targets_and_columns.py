"""A fix at `{no}` would break a link, a key or a table, and one at `{yes}` would not."""

import json
import re

import pytest

from predictor.checking.placing import Placer
from predictor.checking.structure import keeping_structure
from predictor.hooks import Finding
from predictor.prose.reading import read_prose


def fixable(name, text):
    """The places at which "untill" would be corrected."""
    prose = read_prose(text, name)
    findings = [
        Placer(prose).place(Finding(*word.span(), "untill", "until", 1, "non-word"), passage)
        for passage in prose.passages
        for word in re.finditer("untill", passage.text)
    ]
    findings.sort(key=lambda finding: finding.start)
    return [finding.start for finding in keeping_structure(prose, findings) if finding.replacement]


def notebook(*cells):
    return json.dumps({"cells": [{"cell_type": "markdown", "source": [cell]} for cell in cells]})


def entry(message, context=None, plural=""):
    context = "" if context is None else f'msgctxt "{context}"\n'
    return f'{context}msgid "{message}"\n{plural}msgstr "x"\n\n'


TABLES = [
    ("a.md", "Note        Cost\n----------- ----\nWe {no} 125\nGo {no}   7\n\nWait {yes} noon."),
    ("a.md", "Wait {yes} noon.\n\n  Go {no}  Cost\n  ----------  -\n  We wait     7"),
    ("a.md", "----------- ---\nGo {no}   7\nWe {no}   8\n----------- ---\n\nWait {yes} noon."),
    (
        "a.md",
        "---------------\nGo {no}   B\n----------- ---\nGo {no}   7\n\nWe {no}   8\n\n"
        "Up {no}   9\n---------------\n\nTable: Wait {yes} noon.",
    ),
    ("a.md", "---------- ---\nGo {no}  7\n\nWe {no}  8\nand so\n\n---------- ---\n\nUp {yes} so"),
    ("a.md", "> A          B\n> ---------- ---\n> Go {no}  7\n>\n> Wait {yes} noon."),
    ("a.md", "+-----------+---+\n| Go {no} | 7 |\n+-----------+---+\n\nWait {yes} noon."),
    ("a.md", "- A\n\n  +:==========+\n  | Go {no} |\n  +-----------+"),
    ("a.md", "Go {yes} noon\n---\n\n- - -\nGo {yes} so\n\n--- ---\n\nUp {yes} so\n\n---"),
    ("a.md", "| Go {yes} | B |\n| --- | --- |\n| We {yes} | 7 |"),
    ("a.rst", "========= ===\nGo {no} 7\n========= ===\n\nWait {yes} noon."),
    ("a.py", '"""A.\n\n========= ===\nGo {no} 7\n\nWe {no} 8\n========= ===\n\nUp {yes} so.\n"""'),
    ("a.txt", "We wait {no} noon  125\nIt comes later       7\n\nWait {yes} noon."),
    ("a.txt", "Monday   We wait {yes} noon\nTuesday  It comes later"),
    ("a.txt", "We go {yes} one.  It is so and\nwe go on to then.  It is not."),
]
TARGETS = [
    ("a.md", "# 1. Wait {no} noon\n\n[Here](#wait-{no}-noon)\n\n# Go {yes} ten"),
    ("a.md", "# Wait {no} noon {.big}\n\n[Here](#user-content-wait-{no}-noon)"),
    ("a.md", "# Wait {no} noon\n\n[[Page#Part#Wait {no} noon|Here]]"),
    ("a.md", "# Wait {no} noon\n\n[Here](<#Wait {no} noon>)"),
    ("a.md", "# Café {no} noon\n\n[Here](#cafe-{no}-noon)"),
    ("a.md", "# Wait {no} noon {#a}\n\nSee [Wait {no} noon]."),
    ("a.md", "# Wait {yes} noon {#wait-{no}-noon}\n\n[Here](#wait-{no}-noon)"),
    ("a.md", "## Wait {yes} noon[[wait-{no}-noon]]\n\nGo on."),
    ("a.md", "# Wait [{no} noon][a]\n\n[Here](#wait-{no}-noon)"),
    ("a.md", '<h2 align="center">Wait <i>{no}</i> noon</h2>\n\n[Here](#wait-{no}-noon)'),
    ("a.md", "# Wait {no} noon\n\n# Wait until noon\n\n[The second](#wait-until-noon)"),
    ("a.ipynb", notebook("[Here](#Wait-{no}-noon)", "# Wait {no} noon", "# Go {yes} ten")),
    ("a.html", '<h2>Wait {no} noon</h2><a href="#wait-{no}-noon">Go {yes} ten</a>'),
    ("a.html", '<h2 id="wait-{no}-noon">Wait {yes} noon</h2><a href="#wait-{no}-noon">Go</a>'),
    ("a.html", '<select><option>Wait {no} noon<option value="b">Go {yes} ten</select>'),
    ("a.tex", "\\section{Wait {yes} noon}\\label{wait {no} noon} See \\nameref{wait {no} noon}."),
    ("a.rst", "Wait {no} ten\n" + "=" * 40 + "\n\nSee `wait\n{no} ten`_ {yes} noon."),
    ("a.rst", "Use :mod:`os` {no} ten\n" + "=" * 40 + "\n\nSee `Use os {no} ten`_."),
    ("a.rst", "Wait {no} ten\n" + "=" * 40 + "\n\nSee :ref:`v1.2/a:Wait {no} ten`."),
    (
        "a.adoc",
        "== Wait {no} noon\n\nSee xref:Wait {no}\nnoon[it {yes} ten] and <<Wait {no} noon>>.",
    ),
    ("a.adoc", "== Wait {no} noon\n\n== Wait {no} noon\n\nSee <<_wait_{no}_noon_2>>."),
    ("a.adoc", ":idprefix: id_\n\n== Wait {no} noon\n\nSee <<id_wait_{no}_noon>>."),
    ("a.adoc", "== Wait {no} https://a.org[high noon]\n\nSee <<_wait_{no}_high_noon>>."),
    ("a.adoc", "[#a]\n.Wait {no} noon\nGo {yes} ten. See <<Wait {no} noon>>."),
    ("a.org", '* Wait {no} noon\n#+INCLUDE: "./a.org::*Wait {no} noon" :lines "2-"\n* Go {yes} so'),
    ("a.org", '* Wait {no} noon\n#+TOC: headlines 1 :target "*Wait {no} noon"'),
    ("a.org", "* NEXT [#A] Wait {no} noon [1/3] :tag:\nSee [[*Wait {no} noon][it {yes} ten]]."),
    ("a.org", "* Plan: wait {no} noon\nSee [[file:a.org::*Plan: wait {no} noon]]."),
    ("a.org", "* Wait {no} noon\nSee [[file:a.org::*Wait%20{no}%20noon]]."),
    ("a.org", "* Wait {no} noon\nSee <file:a.org::*Wait {no} noon>."),
    ("a.org", "<<<wait {no} noon>>>\n\nWe wait {no} noon."),
]
KEYS = [
    ("a.po", entry("Go {no} ten") + entry("Go until ten") + entry("We {yes} ten")),
    ("a.po", entry("Go {no} ten", "a") + entry('"\n"Go until "\n"ten', "a")),
    ("a.po", entry("Go {yes} ten", "a") + entry("Go until ten", "b") + entry("Go until ten")),
    ("a.po", entry("Go {yes} ten", "") + entry("Go until ten")),
    ("a.po", entry("Go {no} ten", plural='msgid_plural "We {yes} ten"\n') + entry("Go until ten")),
    ("a.po", entry("Go {no} ten") + '#~ msgid "Go until ten"\n#~ msgstr "x"\n'),
    ("a.po", '#| msgid "Go until ten"\n' + entry("Go {yes} ten")),
    ("a.po", entry("Go {no} or {yes} ten") + entry("Go until or {yes} ten")),
    ("a.md", "{no}:: noon\n- **Open {no}**:: noon\nstate:: open {no} ten\n\nWait {yes} noon."),
    ("a.md", "We go {yes} ten [{no}:: noon] or (state:: {no} ten) and {yes} then."),
    ("a.md", "summary:: We will wait {yes} noon."),
    ("a.md", "We wait {yes} std::sort ends.\n\nWe wait {yes} it is so::\n"),
    ("a.md", "[[Wait {no} noon|go {yes} ten]], [[the page|Wait {no} noon]], ![[a|go {no} ten]]"),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(("name", "marked"), TABLES + TARGETS + KEYS)
def test_only_harmless_fixes_are_made(name, marked, line_end):
    marked = marked.replace("\n", line_end).replace("{no}", "untill").replace("{yes}", "UNTILL")
    expected = [word.start() for word in re.finditer("UNTILL", marked)]
    assert fixable(name, marked.replace("UNTILL", "untill")) == expected


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "┌──────────────┐\n│ the begining │\n│ of the story │\n└──────────────┘\n"),
        ("a.rs", "fn a() { x } //~ ERROR cannot find the valeu in this scope\n"),
    ],
)
def test_a_box_and_an_expected_message_stay_whole(english, name, text):
    assert english.correct(text, path=name) == text
