"""A run never passes for clean what it did not read."""

import json

import pytest

from predictor.checking.proofreader import Proofreader
from predictor.files import text_file
from predictor.files.run import survey
from predictor.registry import installed

WRONG, RIGHT = "We will recieve it.\n", "We will receive it.\n"
PDF = b"%PDF-1.4\n" + WRONG.encode()


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("name", "content", "said"), [("a.pdf", PDF, "not a text file"), ("a.zzz", WRONG, "--type")]
)
def test_a_named_file_that_cannot_be_read(cli, write, name, content, said):
    unread, other = write(name, content), write("letter", WRONG)
    before = unread.read_bytes()
    assert cli("check", name).fails_with(name, said)
    assert cli("correct", "--write", name, other).status == 2
    assert (unread.read_bytes(), other.read_text()) == (before, RIGHT)


def test_a_reader_that_fails_costs_one_file(cli, write, monkeypatch):
    monkeypatch.setattr(installed().formats["org"], "read", lambda _: 1 / 0)
    write("a.org", WRONG)
    write("b.txt", WRONG)
    assert cli("check", "a.org").fails_with("a.org was not read", "org reader")
    result = cli("check", ".")
    assert result.status == 2 and "b.txt:1" in result.out
    assert result.err.endswith("1 file checked; 1 not read (1 .org)\n")


@pytest.mark.parametrize(
    ("text", "options"),
    [(WRONG + "\0", []), (WRONG, ["--type", "txet"]), (WRONG * 500, [])],
    ids=["nul", "bad option", "too long"],
)
def test_piped_text_that_is_not_read_comes_out_whole(cli, monkeypatch, text, options):
    monkeypatch.setattr(text_file, "SIZE_LIMIT", 9000)
    monkeypatch.setattr("predictor.cli.correcting.correct.SIZE_LIMIT", 9000)
    assert cli("check", *options, stdin=text).fails_with()
    result = cli("correct", *options, stdin=text)
    assert result.fails_with() and result.data == text.encode()


def test_a_folder_ends_with_what_was_and_was_not_read(cli, write):
    write("a.txt", RIGHT)
    for name in ("b.pdf", "c.PDF"):
        write(name, PDF)
    unknown = [write(name, WRONG) for name in ("d.zzz", "letter")]
    result = cli("correct", "--write", ".")
    said = "predictor: 1 file checked; 4 not read (2 .pdf, 1 .zzz, 1 with no extension)\n"
    assert (result.status, result.err) == (0, said)
    assert [path.read_text() for path in unknown] == [WRONG, WRONG]
    for number in range(7):
        write(f"e.zzz{number}", "")
    assert cli("check", ".").err.endswith("1 .zzz4, 3 of 3 other types); 2 not read (2 .pdf)\n")


def test_a_folder_with_nothing_to_check(cli, write):
    write("pictures/a.pdf", PDF)
    write("docs/a.txt", RIGHT)
    assert cli("check", "pictures").fails_with("0 files checked", "nothing was checked in pictures")
    both = cli("check", "docs", "pictures")
    assert both.status == 0 and both.err.endswith("nothing was checked in pictures\n")


def test_type_names_the_format_of_files_and_never_of_a_folder(cli, write):
    code = write("src/a.py", f'name = "{WRONG.strip()}"\n')
    assert cli("correct", "--type", "text", write("a.zzz", WRONG)).out == RIGHT
    assert cli("correct", "--write", "--type", "text", "src").fails_with("src is a folder")
    assert "recieve" in code.read_text()
    assert cli("check", "--type", "markdwon", "a.zzz").fails_with("'markdown'")
    message = f"{WRONG}\n# I beleive so."
    assert cli("correct", "--type", "commit", stdin=message).out == f"{RIGHT}\n# I beleive so."


def test_hidden_folders_on_request_but_never_version_control(cli, write):
    for name in ("a.txt", ".github/b.txt", ".git/c.txt", ".hg/d.txt", "sub/.svn/e.txt"):
        write(name, WRONG)
    assert cli("check", ".").err == "predictor: 1 file checked\n"
    assert cli("check", "--hidden", ".").err == "predictor: 2 files checked\n"
    write("predictor.toml", "hidden = true\nexclude = ['*.toml']")
    assert cli("check", ".").err == "predictor: 2 files checked; 1 path excluded\n"


@pytest.mark.parametrize("kept", [0, survey.KEPT])
def test_a_file_changed_between_the_passes_is_read_again(cli, write, monkeypatch, kept):
    first, second = write("a.txt", WRONG), write("b.txt", WRONG)
    in_passages = Proofreader.in_passages

    def editing_meanwhile(*arguments):
        if first.read_text() == WRONG:
            second.write_text("Hello. " + WRONG)
        return in_passages(*arguments)

    monkeypatch.setattr(survey, "KEPT", kept)
    monkeypatch.setattr(Proofreader, "in_passages", editing_meanwhile)
    assert cli("correct", "--write", ".").status == 0
    assert (first.read_text(), second.read_text()) == (RIGHT, "Hello. " + RIGHT)


def test_a_file_is_parsed_and_reported_once(cli, write, monkeypatch):
    text, parsed = installed().formats["text"], []
    read = text.read
    monkeypatch.setattr(text, "read", lambda source: parsed.append(source.name) or read(source))
    path = write("a.txt", "We feed the zorblax.")  # A fix would be tried on a copy.
    assert len(json.loads(cli("check", "--json", ".", "a.txt", path).out)) == 1
    assert parsed == ["a.txt"]


def test_learn_takes_only_known_types_from_a_folder(cli, write):
    write("mine/a.txt", "Zelda takes the ferry.")
    write("mine/b.zzz", "qwfp arst zxcv")
    write("mine/c.pdf", PDF)
    result = cli("learn", "--json", "mine")
    assert json.loads(result.out) == {"files": 1, "words": 4}
    assert result.err == "predictor: 2 not read (1 .pdf, 1 .zzz)\n"


def test_learn_keeps_terms_and_names_the_suspects_that_it_left_out(cli, write):
    write(
        "a.txt", "My nolij grew. My nolij grew. A zorblax. One flumbix ran, and the flumbix fell."
    )
    assert "may be misspelt: nolij;" in cli("learn", "a.txt").err
    learnt = cli("words").out
    assert "flumbix" in learnt and "nolij" not in learnt and "zorblax" not in learnt


def test_plugins_lists_the_formats_apart(cli):
    listed = json.loads(cli("plugins", "--json").out)
    assert {plugin["kind"] for plugin in listed["plugins"]} == {"smoother", "mixin", "checker"}
    assert "*.org" in next(each for each in listed["formats"] if each["name"] == "org")["patterns"]
    assert "asciidoc" in cli("plugins").out
