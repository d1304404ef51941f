"""What is done with the grammar checker's findings, which here come from a short list."""

import json
from dataclasses import dataclass

import pytest

from predictor import PredictorError
from predictor.checking.grammar import is_foreign
from predictor.hooks import Checker, hookimpl
from predictor.registry import Registry
from tests.formats.office_files import Opened, docx, members, odt, p, r

WRONG, RIGHT = "It can done, and we can to go.", "It can be done, and we can go."
NOTE = "We went to store."


@pytest.fixture(autouse=True)
def _in_the_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_grammar_is_off_until_it_is_asked_for(cli, write, english):
    write("a.txt", WRONG)
    assert cli("check", "a.txt").status == 0 and cli("correct", "a.txt").out == WRONG
    assert cli("correct", "--grammar", "a.txt").out == RIGHT
    assert cli("check", "a.txt").status == 0  # Nor do its findings come from the cache.
    assert english.correct(WRONG) == WRONG and english.correct(WRONG, grammar=True) == RIGHT
    write("predictor.toml", "grammar = true")
    assert cli("correct", "a.txt").out == english.correct(WRONG, path="a.txt") == RIGHT
    assert english.check(WRONG, path="a.txt", grammar=False) == []


@pytest.mark.parametrize(
    ("settings", "flags", "kinds"),
    [
        ("grammar = false", ["--grammar"], ["missing-word", "extra-word"]),
        ('kinds = ["-extra-word"]', ["--grammar"], ["missing-word"]),
        ('kinds = ["-grammar"]', ["--grammar"], []),
        ('kinds = ["-capitals"]', ["--grammar"], ["missing-word", "extra-word"]),  # A plugin's.
        ('kinds = ["all", "extra-word"]', [], ["extra-word"]),
        ('kinds = ["extra-word"]\ngrammar = false', [], []),
    ],
)
def test_kinds_and_the_setting_together(cli, write, settings, flags, kinds):
    write("predictor.toml", settings)
    result = cli("check", "--json", *flags, write("a.txt", WRONG))
    assert [record["kind"] for record in json.loads(result.out)] == kinds and result.status < 2


@pytest.mark.parametrize("value", ['"yes"', "1"])
def test_another_value_is_refused_with_the_choices(cli, write, value):
    write("predictor.toml", f"grammar = {value}")
    assert 'true, false, "hints"' in cli("check", write("a.txt", WRONG)).err


@pytest.mark.parametrize(
    ("name", "template"),
    [
        ("a.txt", "{}\r\n"),
        ("a.md", "# {0}\n\n- *{0}*\n\n| a |\n| - |\n| {0} |\n"),
        ("a.rst", ".. note:: {0}\n\n* {0}\n"),
        ("a.adoc", "= A\n\n* {0}\n"),
        ("a.org", "- {0}\n"),
        ("a.tex", "\\emph{{{0}}}\n"),
        ("a.html", '<p>{0}</p><p><img alt="{0}"></p>'),
        ("a.xml", "<book><para>{0}</para><!-- {0} --></book>"),
        ("a.ipynb", '{{"cells": [{{"cell_type": "markdown", "source": ["{0}"]}}], "nbformat": 4}}'),
        ("a.pot", 'msgid "{0}"\nmsgstr ""\n'),
        ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\n{0}\n"),
        ("a.eml", "Subject: Hi\n\n{0}\n"),
        ("COMMIT_EDITMSG", "Add it\n\n{0}\n"),
        ("a.py", '"""{0}"""\n# {0}\n'),
    ],
)
def test_a_word_is_added_and_dropped_in_every_format(english, name, template):
    corrected = english.correct(template.format(WRONG), path=name, grammar=True)
    assert corrected == template.format(RIGHT)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("It can **done**.", "It can be **done**."),
        ("It can [done](a.md).", "It can be [done](a.md)."),
        ("- It can\n  done.", "- It can be\n  done."),
        ("- We can to\n  go.", "- We can\n  go."),
        ("- We can\n  to go.", "- We can\n  go."),
        ("We can *to* go.", "We can *to* go."),  # That would leave its marks round nothing.
    ],
)
def test_beside_markup_and_line_ends(english, wrong, right):
    assert english.correct(wrong, path="a.md", grammar=True) == right
    assert english.check(wrong, path="a.md", grammar=True)


@pytest.mark.parametrize("track", ["--write", "--track"])
@pytest.mark.parametrize("kind", ["docx", "odt"])
def test_in_documents(cli, write, kind, track):
    body = p("It can ", r("done", "<w:b/>"), ", and we can to go.")
    path = write(f"a.{kind}", docx(body) if kind == "docx" else odt(f"<text:p>{WRONG}</text:p>"))
    assert cli("correct", "--grammar", track, path).status == 0
    assert Opened(kind, path.read_bytes()).text == RIGHT + "\n"
    written = b"".join(members(path.read_bytes()).values())
    marks = (b"<w:ins ", b"<w:del ") if kind == "docx" else (b":insertion>", b":deletion>")
    assert [mark in written for mark in marks] == [track == "--track"] * 2


def test_interactive_takes_both_and_offers_no_word_list(cli, write):
    path = write("a.txt", WRONG)
    result = cli("correct", "--grammar", "--interactive", path, stdin="a\n1\n1\n\n")
    assert path.read_text() == RIGHT and "(a)dd" not in result.out


@pytest.mark.parametrize(
    ("name", "template"),
    [
        *(("a.md", each) for each in ("# {}", "- {}", "1. **{}**", "- [x] {}", "| a |\n|-|\n|{}|")),
        *(("a.md", each) for each in ("- One.\n  {}", "> {}", "> One.\n> {}", "> 1. {}")),
        ("a.html", "<p><q>{}</q>"),
        ("a.adoc", "[quote]\n____\n{}\n____"),
        *(("a.html", each) for each in ("<li>{}", "<li>\n <p>{}", "<h2 id=a>{}</h2>")),
        ("a.html", "<blockquote><p>One.<p>{}</blockquote>"),
        ("a.tex", "\\begin{{itemize}}\\item {}\\end{{itemize}}"),
        ("a.tex", "\\begin{{quote}}\n{}\n\\end{{quote}}"),
        ("a.org", "#+begin_quote\n{}\n#+end_quote"),
        ("a.rst", "#. {}"),
        ("a.adoc", "** {}"),
        ("a.txt", "* {}"),
        ("a.py", "# {}"),
        (
            "a.ipynb",
            '{{"cells": [{{"cell_type": "markdown", "source": ["- {}"]}}], "nbformat": 4}}',
        ),
    ],
)
def test_notes_and_quotations_may_leave_out_an_article(english, name, template):
    assert english.check(template.format(NOTE), path=name, grammar=True) == []


@pytest.mark.parametrize(
    ("name", "template"),
    [
        ("a.md", "- One.\n\n*{}*"),
        ("a.html", "<ul><li>One.</li></ul><blockquote>Two.</blockquote>\n<p>{}"),
        ("a.xml", "<book><para>{}</para></book>"),
        ("a.html", '<p class="x">{}'),
        ("a.html", '<p id=""\n>{}'),
        ("a.html", "<ul><li>" + "<br>   " * 20 + "One.</li></ul>\n<p>{}"),
    ],
)
def test_the_paragraph_after_one_may_not(english, name, template):
    assert len(english.check(template.format(NOTE), path=name, grammar=True)) == 1


def test_a_listed_word_is_not_dropped(cli, write):
    write(".predictor-words", "to\n")
    assert "can to go" in cli("correct", "--grammar", write("a.txt", WRONG)).out


def test_a_note_makes_a_finding_less_sure(english):
    plain, in_a_list = (english.check(t, path="a.md", grammar=True) for t in (WRONG, f"- {WRONG}"))
    assert (plain[0].confidence, in_a_list[0].confidence) == (0.9, 0.75)


def test_a_passage_in_another_language_is_not_asked_about():
    assert is_foreign("No van a importar.", {"Spanish": 4})
    assert not is_foreign("It is a apple, n'est-ce pas?", {"French": 2})


def test_grammar_is_judged_once_the_spelling_is_mended(english):
    wrong = "Untill tomorow it has improve, teh flumbix. " + WRONG
    right = "Until tomorrow it has improved, the flumbix. " + RIGHT
    assert english.correct(wrong, grammar=True) == right


def test_a_plugin_that_had_the_name_keeps_it():
    @dataclass(frozen=True)
    class Theirs(Checker):
        name, kinds = "grammar", ("capital",)

        def check(self, passage):
            return ()

    class Plugin:
        @hookimpl
        def predictor_checkers(self):
            return [Theirs]

    registry = Registry()
    registry.register(Plugin())
    assert registry.checkers["grammar"] is Theirs and not registry.grammar_kinds
    with pytest.raises((ValueError, PredictorError), match="taken"):
        registry.register(Plugin())
