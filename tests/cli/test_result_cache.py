"""A second `check` is answered from the cache, unless anything that bears on it has changed."""

import os
import sys

import pytest

from predictor.checking.proofreader import Proofreader
from predictor.files.run import fingerprint, result_cache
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
    for word in ("Zelda", "recieve", "receive", "tomor", "a.md", "non-word"):
        assert word.encode() not in stored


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
    write("broken.ipynb", "{")
    assert cli("check", ".").status == 2
    with monkeypatch.context() as patch:
        patch.setattr(installed(), "has_outsiders", True)
        cli("check", "a.md")
    (home / "config.toml").write_text("[user]\nprivate = true")
    cli("check", "a.md")
    assert not list(entries.iterdir())


def test_a_run_during_which_a_file_changed_is_not_kept(cli, write, loads, entries, monkeypatch):
    in_passage = Proofreader.in_passage

    def editing_meanwhile(*arguments):
        write("sub/clean.txt", WRONG)
        return in_passage(*arguments)

    monkeypatch.setattr(Proofreader, "in_passage", editing_meanwhile)
    cli("check", ".")
    assert not list(entries.iterdir())


def test_old_entries_go(cli, loads, entries, monkeypatch):
    monkeypatch.setattr(result_cache, "MOST_ENTRIES", 1)
    cli("check", "a.md")
    cli("check", "sub")
    assert len(list(entries.iterdir())) == 1
