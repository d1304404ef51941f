"""A plugin's checker, which is the manual's example unless a test needs another."""

import json
import os
import re
import sys
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pytest

from predictor import Predictor, PredictorError
from predictor.checking.checkers import settled
from predictor.checking.learning import lesson_in
from predictor.files.run import parallel
from predictor.hooks import Checker, Finding, hookimpl
from predictor.registry import Registry, installed
from predictor.testing import check_checker
from tests.drivers import board, drivers, typing  # noqa: F401
from tests.formats.office_files import docx, p

MANUAL = (Path(__file__).parents[2] / "docs/checkers.md").read_text(encoding="utf-8")
TEXT = "We utilize it, and recieve more.\n"
MESSAGE = "Our style guide bans this word: utilize -> use"


def block(language):
    return re.search(rf"(?s)```{language}\n(.*?)```", MANUAL)[1]


@pytest.fixture(autouse=True)
def registry(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    installed.cache_clear()
    yield
    installed.cache_clear()


@pytest.fixture
def banned(tmp_path_factory, monkeypatch):
    """The example, installed for this process and for those that it starts."""
    site = tmp_path_factory.mktemp("site")
    (site / "predictor_banned.py").write_text(block("python"))
    (site / "banned-1.dist-info").mkdir()
    (site / "banned-1.dist-info/METADATA").write_text("Name: banned\nVersion: 1")
    (site / "banned-1.dist-info/entry_points.txt").write_text("[predictor]\nb = predictor_banned")
    monkeypatch.syspath_prepend(site)
    monkeypatch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
    yield
    sys.modules.pop("predictor_banned", None)


def finding(pattern, fix=None, confidence=0.9, **fields):
    """A checker's `check`, which gives that finding for each match."""

    def check(self, passage):
        for match in re.finditer(pattern, passage.text):
            found = Finding(*match.span(), match[0], fix, confidence, "style", message="No")
            yield replace(found, **fields)

    return check


def checker(check, **attributes):
    attributes = {"name": "mine", "kinds": ("style",), "check": check} | attributes
    return dataclass(frozen=True)(type("Mine", (Checker,), attributes))


def install(cls, registry=None):
    class Plugin:
        @hookimpl
        def predictor_checkers(self):
            return [cls]

    (registry or installed()).register(Plugin())


def test_the_manual_shows_what_check_prints(banned, cli):
    result = cli("check", stdin="We utilize it.\n")
    assert (result.status, result.out) == (1, block("console").partition("predictor check\n")[2])
    assert re.search(r"\* +banned +checker .* Kinds: banned", cli("plugins").out)


def test_the_example_conforms(banned):
    check_checker(installed().checker("banned", {}), "We utilize it.")


def test_every_finding_has_a_rule_and_a_message(banned, cli):
    records = json.loads(cli("check", "--json", stdin=TEXT).out)
    assert [(each["kind"], each["rule"], each["message"]) for each in records] == [
        ("banned", "banned-utilize", MESSAGE),
        ("non-word", "non-word", "recieve -> receive"),
    ]
    assert f"::{MESSAGE} (90%25)" in cli("check", "--format", "github", stdin=TEXT).out


def test_a_finding_equals_one_made_without_its_message(english):
    assert english.check("I recieve.") == [Finding(2, 9, "recieve", "receive", 0.98, "non-word")]


def test_its_fixes_are_placed_in_any_format(banned, cli, write):
    page = write(
        "a.md", "**Utilize** it, not `utilize`.\r\n\nWe utilize. <!-- predictor: ignore -->"
    )
    letter = write("a.docx", docx(p("We utilize it.")))
    assert cli("correct", "--write", page, letter).status == 0
    assert page.read_bytes().startswith(b"**Use** it, not `utilize`.\r\n\nWe utilize.")
    assert cli("check", page, letter).status == 0
    assert "We use it." in cli("correct", page, letter).out


def test_review_shows_its_message_and_takes_its_fix(banned, cli, write):
    path = write("a.txt", TEXT)
    assert f"1 of 2: {MESSAGE}" in cli("correct", "--interactive", path, stdin="1\ns\n\n").out
    assert path.read_text() == "We use it, and recieve more.\n"


def test_a_word_that_is_added_or_in_the_baseline_passes(banned, cli, write):
    write("a.txt", TEXT)
    cli("check", "--update-baseline", "a.txt")
    assert cli("check", "a.txt").status == 0
    assert cli("check", write("b.txt", "We utilize it.")).status == 1
    cli("correct", "--interactive", "b.txt", stdin="a\n\n")
    assert cli("check", "b.txt").status == 0


def test_workers_that_are_not_forked_ask_it_too(banned, cli, write, monkeypatch):
    monkeypatch.setattr(parallel, "workers_for", lambda sizes: 2)
    monkeypatch.setattr(parallel, "can_fork", lambda: False)
    assert cli("check", write("a.txt", TEXT), write("b.txt", TEXT)).out.count(MESSAGE) == 2


def test_the_editor_underlines_explains_and_fixes(banned, typing):  # noqa: F811
    screen = typing().send("We utilize it. ").wait(0.5).settle()
    assert screen.styled("underscore") == "utilize"
    assert "bans this word: utilize → use?" in screen.text
    screen.screen.key(screen.state.assistant.settings.keys["fix"][0])
    assert screen.send("1").state.editor.text == "We use it. "


def test_the_editor_writes_no_manual_fix(typing):  # noqa: F811
    install(checker(finding("utilize", "use", applicability="manual")))
    screen = typing().send("We utilize it. ").wait(0.5).settle()
    screen.screen.key(screen.state.assistant.settings.keys["fix"][0])
    assert "By hand: No: utilize -> use" in screen.text
    assert screen.send("1").state.editor.text == "We utilize it. "


def test_the_language_server_marks_fixes_and_ignores(banned, write):
    pytest.importorskip("pygls")
    from benchmarks.screens.lsp_client import Client

    uri = write("a.md", TEXT).as_uri()
    with Client(env=dict(os.environ)) as client:
        client.initialize({})
        client.open(uri, TEXT)
        found = client.diagnostics(uri)[0]
        where = {"textDocument": {"uri": uri}, "range": found["range"]}
        actions = client.request(
            "textDocument/codeAction", where | {"context": {"diagnostics": []}}
        )
    assert (found["code"], found["message"]) == ("banned", f"{MESSAGE} (90%)")
    titles = [action["title"] for action in actions]
    assert titles[0] == "Change to “use”" and "Ignore this line" in titles


def test_neither_the_word_nor_its_fix_is_learnt(banned):
    proofreader = Predictor()._proofreader
    learnt = lesson_in(TEXT, "", proofreader).tokenized
    assert learnt == lesson_in("We \ufffc it, and receive more.\n", "", None).tokenized


@pytest.mark.parametrize(
    ("kinds", "expected"),
    [
        (["all"], ["banned", "non-word"]),
        (["banned"], ["banned"]),
        (["non-word", "doubled"], ["non-word"]),
        (["-banned"], ["non-word"]),
        (["all", "-non-word"], ["banned"]),
        (["-grammar"], ["banned", "non-word"]),
        ([], []),
    ],
)
def test_a_project_turns_kinds_on_and_off(banned, cli, write, home, kinds, expected):
    (home / "config.toml").write_text("[correct]\nkinds = ['-banned']")
    write("predictor.toml", f"kinds = {kinds}")
    records = json.loads(cli("check", "--json", write("a.txt", TEXT)).out)
    assert [record["kind"] for record in records] == expected


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("kinds = ['baned']", "nearest is 'banned'"),
        ("kinds = ['-baned']", "nearest is 'banned'"),
        ("kinds = ['os:system']", "no installed checker finds 'os:system'"),
        ("checkers = ['evil']", "unknown setting 'checkers'"),
        ("[plugins.banned]\nwords = {}", "cannot have a section 'plugins'"),
    ],
)
def test_a_project_names_only_kinds_that_are_installed(banned, cli, write, line, said):
    write("predictor.toml", line)
    assert cli("check", write("a.txt", TEXT)).fails_with("predictor.toml", said)


def test_the_user_gives_it_settings(banned, cli, home):
    (home / "config.toml").write_text("[plugins.banned]\nwords = { leverage = 'use' }")
    assert cli("correct", stdin="Leverage it.").out == "Use it."
    (home / "config.toml").write_text("[plugins.banned]\nwords = 3")
    assert cli("check", stdin=TEXT).fails_with("plugins.banned.words")
    (home / "config.toml").write_text("[correct]\nkinds = ['baned']")
    assert cli("check", stdin=TEXT).fails_with("correct.kinds", "'banned'")


@pytest.mark.parametrize(
    ("name", "text", "pattern", "fix", "expected"),
    [
        (
            "a.md",
            "> We should\n> of gone.",
            r"should\sof",
            "should have",
            "> We should\n> have gone.",
        ),
        ("a.md", "It is a **apple** here.", "a apple", "an apple", "It is an **apple** here."),
        ("a.md", "It is very good.", "very ", "", "It is good."),
        ("a.md", "> It is my\n> my house.", r"my\smy", "my", "> It is my\n> house."),
        ("a.md", 'The word "utilize" is banned.', "utilize", "use", None),
        ("a.md", "We util**iz**e it.", "utilize", "use", None),
        (
            "a.txt",
            "We should\r\nof gone.",
            r"should\s+of",
            "should have",
            "We should\r\nhave gone.",
        ),
        ("a.txt", "We go in order\r\nto see.", r"in order\s+to", "to", "We go to see."),
        ("a.md", "It is\nvery good.", "very ", "", "It is\ngood."),
        ("a.md", "The year was\nsimply 1. That is all.", "simply ", "", None),
        ("a.md", "Simply 2024. That was it.", "Simply 2024", "2024", None),
        ("a.md", "We like cats\nversus\ndogs.", "versus", "--", None),
        ("a.tex", "What we want is\nvery \nthe answer.", "very ", "", None),
        ("a.md", "It is good and very\r\nfine.", r"very\s", "", None),
        ("a.rst", "Please kindly note:\n\n  It is so.\n", "kindly note", "note:", None),
        ("a.md", "It is **very** good.", "very good", "good", None),
        ("a.md", "It is **very** good.", "very", "", None),
        ("a.md", "> We go in order\n> to see it.", r"in order\sto", "to", None),
        ("a.md", "Go to `x` and see it.", "to . and", "and", None),
        ("a.tex", "It is ten percent more.", "percent", "%", None),
        ("a.html", "<p>Tom and Ann came.</p>", "and", "<b>", None),
        ("a.py", "# This is the end of it.\nx = 1\n", "end", "end\u2028x", None),
    ],
)
def test_a_fix_never_disturbs_the_markup(name, text, pattern, fix, expected):
    install(checker(finding(pattern, fix)))
    predictor = Predictor()
    (found,) = predictor.check(text, path=name)
    assert found.applicability == ("automatic" if expected else "manual")
    assert predictor.correct(text, path=name) == (expected or text)


@pytest.mark.parametrize(
    ("check", "said", "after_review"),
    [
        (
            finding("utilize", "use", applicability="chosen"),
            "utilize -> use (90%, doubtful)",
            "use",
        ),
        (finding("utilize", alternatives=["use"]), "No: utilize (perhaps use)\n", "use"),
        (finding("utilize", message="Bad \x1b[2J."), "Bad ␛[2J: utilize\n", "utilize"),
        (finding("utilize", "use", applicability="manual"), "change it by hand", "utilize"),
    ],
)
def test_only_an_automatic_fix_is_made_unasked(cli, write, check, said, after_review):
    install(checker(check))
    path = write("a.txt", "We utilize it.")
    assert said in cli("check", path).out
    assert cli("correct", path).out == "We utilize it."
    cli("correct", "--interactive", path, stdin="1\n\n\n")
    assert path.read_text() == f"We {after_review} it."


def test_no_finding_runs_from_one_block_to_the_next():
    install(checker(finding(r"very\s+good", "good")))
    assert Predictor().check("# It is very\n\ngood to go.", path="a.md") == []


def test_numpys_numbers_will_do(cli):
    install(checker(finding("^We", start=np.int64(0), confidence=np.float32(0.5))))
    assert json.loads(cli("check", "--json", stdin="We go.").out)[0]["confidence"] == 0.5


def test_overlaps():
    def found(start, end, fix, confidence):
        return Finding(start, end, "x" * (end - start), fix, confidence, "style")

    slip, unknown, sure = found(5, 9, "a", 0.6), found(12, 15, None, 0), found(3, 9, "b", 0.9)
    twin = found(5, 9, "c", 0.6)
    assert settled([unknown, slip, sure]) == [sure, unknown]
    assert settled([slip, twin]) == [slip]


def test_a_remark_on_a_sentence_stands_beside_the_slips_in_it(cli, write):
    install(checker(finding(r"[^.]+\.", confidence=1)))
    path = write("a.txt", "Teh post is " + "very " * 30 + "late.")
    records = json.loads(cli("check", "--json", path).out)
    assert [(r["kind"], r["confident"]) for r in records] == [("style", False), ("non-word", True)]
    assert max(map(len, cli("check", path).out.replace(str(path), "").splitlines())) < 130
    asked = cli("correct", "--interactive", path, stdin="e\ns\n1\n\n").out
    assert path.read_text().startswith("The post is very") and asked.count("(a)dd") == 1


def test_paths_options_and_identifiers_are_not_prose_to_any_checker(banned):
    code = "Run /usr/utilize or utilize.py --utilize, x.utilize(), utilize=1 or utilize@a.org."
    assert Predictor().check(code) == []
    install(checker(finding(r"e\.g\.", "for example")))
    assert Predictor().correct("Go (e.g., utilize).") == "Go (for example, use)."


def test_a_checkers_name_is_no_kind_and_its_settings_need_values(cli, write):
    install(checker(finding("it"), __annotations__={"limit": int}))
    assert cli("check", stdin=TEXT).fails_with("plugins.mine", "'limit'")
    config = write("a.toml", "[plugins.mine]\nlimit = 1\n[correct]\nkinds = ['-mine']")
    assert cli("check", "--config", config, stdin=TEXT).fails_with("nearest is 'style'")


def test_a_kind_that_is_off_hides_nothing_and_is_not_asked():
    install(checker(lambda self, passage: 1 / 0))
    predictor = Predictor(settings={"correct": {"kinds": ["-style"]}})
    assert predictor.correct("We recieve it.") == "We receive it."


FAULTS = [
    (lambda self, passage: 1 / 0, "ZeroDivisionError"),
    (lambda self, passage: None, "must yield"),
    (lambda self, passage: ["it"], "not a Finding"),
    (finding("it", start=0), "not 'it'"),
    (finding("it", end=99), "not a stretch"),
    (finding("(?=it)"), "not a stretch"),
    (finding("it", kind="other"), "not among its kinds"),
    (finding("it", confidence=float("nan")), "from 0 to 1"),
    (finding("it", alternatives="that"), "tuple"),
    (finding("it", 3), "strings"),
    (finding("it", applicability="never"), "'manual'"),
]


@pytest.mark.parametrize(("check", "said"), FAULTS)
def test_a_fault_is_named_and_changes_nothing(cli, write, check, said):
    install(checker(check))
    path = write("a.txt", TEXT)
    assert cli("correct", "--write", path).fails_with("'mine'", said)
    assert path.read_text() == TEXT
    with pytest.raises(PredictorError, match=said):
        Predictor().check(TEXT)


def once(self, passage, seen=[]):  # noqa: B006
    seen.append(passage)
    return finding("it")(self, passage) if seen.count(passage) == 1 else ()


@pytest.mark.parametrize(
    ("check", "said"),
    [
        *FAULTS,
        (finding("never"), "found nothing"),
        (finding("it", message=""), "no message"),
        (once, "other findings"),
        # Lower case can change a text's length, and so the places in it.
        (lambda self, each: finding("it")(self, replace(each, text=each.text.lower())), "not 'it'"),
    ],
)
def test_the_conformance_suite_catches_it(check, said):
    with pytest.raises(AssertionError, match=said):
        check_checker(checker(check)(), "We do it.")


@pytest.mark.parametrize(
    ("attributes", "said"),
    [
        ({"kinds": "style"}, "must list its kinds"),
        ({"kinds": ("all",)}, "cannot be the name"),
        ({"kinds": ("-x",)}, "cannot be the name"),
        ({"kinds": ("doubled",)}, "cannot be the name"),
        ({"name": "cache"}, "taken"),
    ],
)
def test_a_checker_that_settings_could_not_name_is_refused(attributes, said):
    with pytest.raises((TypeError, ValueError), match=said):
        install(checker(finding("it"), **attributes), Registry())
