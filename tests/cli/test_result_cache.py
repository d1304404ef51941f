"""A second `check` takes from the cache each file on which no change bears."""

import os
import sys

import pytest

from predictor.checking.proofreader import Proofreader
from predictor.files.run import fingerprint, result_cache, survey
from predictor.prediction.loading import ModelChoice
from predictor.registry import installed
from tests.formats.office_files import docx, p

WRONG = "We think that Zelda will recieve the colour chart by the post tomorow."


@pytest.fixture
def entries(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("findings")
    monkeypatch.setattr(result_cache, "FOLDER", folder)
    monkeypatch.setattr(installed(), "has_outsiders", False)
    return folder


@pytest.fixture
def loads(entries, write, tmp_path, monkeypatch):
    """A project, and a list that grows each time that a model is loaded."""
    monkeypatch.chdir(tmp_path)
    write("a.md", WRONG)
    write("sub/clean.txt", "All is well.")
    write("picture.png", b"\x89PNG\0\0\0\xff\xfe\xfd" * 9)
    loaded, load = [], ModelChoice.engine
    monkeypatch.setattr(ModelChoice, "engine", lambda *given: loaded.append(1) or load(*given))
    return loaded


def test_a_second_run_says_the_same_without_the_model(cli, write, loads):
    write("letter.docx", docx(p(WRONG)))
    first = cli("check", "--json", ".")
    os.utime("a.md", (0, 0))
    assert first.status == 1 and "1 not read (1 .png)" in first.err
    assert cli("check", "--json", ".") == first
    assert "recieve -> receive" in cli("check", ".").out
    assert len(loads) == 1


def test_the_baseline_is_always_read(cli, write, loads):
    assert cli("check", ".").status == 1
    assert cli("check", ".", "--update-baseline").status == 0
    result = cli("check", ".")
    assert result.status == 0 and "2 findings in the baseline" in result.err


def test_it_holds_none_of_the_text(cli, loads, entries):
    cli("check", ".")
    (entry,) = entries.iterdir()
    stored = entry.name.encode() + entry.read_bytes()
    for word in ("Zelda", "recieve", "receive", "tomor", "a.md", "colour"):
        assert word.encode() not in stored
    assert os.name == "nt" or entry.stat().st_mode & 0o777 == 0o600


@pytest.fixture
def checked(monkeypatch):
    """The names of the files whose prose has been checked."""
    names, in_passages = set(), Proofreader.in_passages

    def noting(proofreader, passages, terms):
        names.update(os.path.basename(path) for _, path in passages)  # noqa: PTH119
        return in_passages(proofreader, passages, terms)

    monkeypatch.setattr(Proofreader, "in_passages", noting)
    return names


@pytest.mark.parametrize("kept", [0, survey.KEPT])
@pytest.mark.parametrize(
    ("name", "content", "affected"),
    [
        ("sub/clean.txt", "All is well, we beleive.", {"clean.txt"}),
        ("new.md", "Nothing is wrong here.", {"new.md"}),
        ("sub/clean.txt", "One zorblax is enough.", {"clean.txt", "term.md"}),
        ("names.zzz", "zorblax = 1", {"term.md"}),
        ("names.zzz", "flumbix = 1", {"plural.md"}),
        ("sub/clean.txt", "A quibbletron, b quibbletron, c quibbletron.", {"clean.txt", "slip.md"}),
        ("habit.md", None, {"habit.txt"}),
    ],
)
def test_only_the_files_that_a_change_bears_on_are_checked_again(
    cli, write, loads, entries, checked, monkeypatch, name, content, affected, kept
):
    monkeypatch.setattr(survey, "KEPT", kept)
    write("term.md", "We feed the zorblax daily.")
    write("plural.md", "We have two flumbixes.")
    write("slip.md", "The quibblotron is here.")
    write("habit.md", "A snorfwidget turns.")
    write("habit.txt", "My snorfwidget stops.")
    write("broken.txt", "It is the\nthe end, said Zoë.")
    cli("check", "--json", ".")
    checked.clear()
    if content:
        write(name, content)
    else:
        os.remove(name)  # noqa: PTH107
    again = cli("check", "--json", ".")
    assert checked == affected
    for entry in entries.iterdir():
        entry.unlink()
    assert cli("check", "--json", ".") == again


def test_a_file_that_was_excluded_is_not_recalled_as_clean(cli, write, loads):
    write("b.json", '"We recieve it."')
    assert cli("check", "b.json", "--exclude", "b.*").status == 0
    assert cli("check", "b.json").status == 1


def test_one_broken_file_does_not_cost_the_others_their_entries(cli, write, loads, checked):
    write("broken.ipynb", "{")
    first = cli("check", ".")
    checked.clear()
    assert first.status == 2 and cli("check", ".") == first and not checked


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.md", WRONG.replace("recieve", "receive")),
        (".predictor-words", "recieve"),
        ("predictor.toml", "kinds = ['doubled']"),
        ("predictor.toml", "[types]\n'*.md' = 'gettext'"),
        ("HOME/words.txt", "recieve"),
        ("HOME/classes.txt", "things: recieve"),
        ("HOME/blocked.txt", "receive"),
        ("HOME/config.toml", "[correct]\nkinds = ['doubled']"),
    ],
)
def test_a_change_is_noticed(cli, write, loads, home, name, content):
    assert "recieve -> receive" in cli("check", "a.md").out
    times = os.stat("a.md")  # noqa: PTH116
    write(name.replace("HOME", str(home)), content)
    os.utime("a.md", ns=(times.st_atime_ns, times.st_mtime_ns))
    assert "recieve -> receive" not in cli("check", "a.md").out


def test_options_learning_and_other_files_are_noticed(cli, write, loads):
    cli("check", ".")
    assert "colour -> color" in cli("check", ".", "--spelling", "american").out
    cli("check", ".", "--mix", "cache")
    write("code.zzz", "tomorow = 1")
    cli("check", ".")
    assert len(loads) == 4
    cli("learn", "sub")
    loads.clear()
    cli("check", ".")
    assert len(loads) == 1


def test_an_upgrade_or_another_model_is_noticed(cli, loads, trained, tmp_path_factory, monkeypatch):
    source, packages = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("packages")
    monkeypatch.setattr(fingerprint, "built_in_folder", lambda: source)
    monkeypatch.setattr(sys, "path", [*sys.path, str(packages)])
    model = trained("we will receive it")
    for change in (source / "new.py").touch, (packages / "new").mkdir, model.touch, lambda: None:
        cli("check", "a.md", "--model", model)
        change()
    assert len(loads) == 4


def test_a_damaged_entry_is_not_believed(cli, loads, entries):
    first = cli("check", ".")
    (entry,) = entries.iterdir()
    entry.write_bytes(entry.read_bytes()[:-3])
    assert cli("check", ".") == first and len(loads) == 2


def test_what_is_not_kept(cli, write, loads, entries, home, monkeypatch):
    cli("check", stdin=WRONG)
    with monkeypatch.context() as patch:
        patch.setattr(installed(), "has_outsiders", True)
        cli("check", "a.md")
    (home / "config.toml").write_text("[user]\nprivate = true")
    cli("check", "a.md")
    assert not list(entries.iterdir())


def test_a_file_that_changed_during_a_run_is_not_recalled_as_it_was(cli, write, loads, monkeypatch):
    in_passages = Proofreader.in_passages

    def editing_meanwhile(*arguments):
        write("sub/clean.txt", WRONG)
        return in_passages(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(Proofreader, "in_passages", editing_meanwhile)
        cli("check", ".")
    assert "clean.txt" in cli("check", ".").out
    write("sub/clean.txt", "All is well.")
    assert "clean.txt" not in cli("check", ".").out


def test_old_entries_go(cli, loads, entries, monkeypatch):
    monkeypatch.setattr(result_cache, "MOST_RUNS", 1)
    cli("check", "a.md")
    cli("check", "sub")
    assert len(list(entries.iterdir())) == 1
