"""A project's settings, excludes, baseline and terms."""

import json
import os
import re
from pathlib import Path

import pytest

from predictor import Predictor, PredictorError

WRONG, RIGHT = "We will recieve it.\n", "We will receive it.\n"
TERMS = [
    "We ran the zorblax twice. It took a flumbix to stop.",
    "Then our zorblax broke down, and that flumbix was lost.",
    "Nobody has seen a zorblax like it.",
]
BASELINE = ".predictor-baseline"
V1 = Path(__file__).parent.parent / "fixtures/baseline/v1.jsonl"
posix = pytest.mark.skipif(os.name != "posix", reason="needs symbolic links")


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def found(cli):
    def found(*arguments, field="file"):
        result = cli("check", "--json", *arguments)
        assert result.status != 2, result.err
        return [str(record[field]).replace(os.sep, "/") for record in json.loads(result.out)]

    return found


def test_the_order_of_settings(cli, write, home):
    def corrects(*options):
        return cli("correct", "docs/a.txt", *options).out == RIGHT

    write("docs/a.txt", WRONG)
    (home / "config.toml").write_text("[correct]\nthreshold = 1")
    assert not corrects()
    write("pyproject.toml", "[tool.predictor]\nthreshold = 0.5")
    write("docs/predictor.toml", "hidden = true")
    assert corrects() and cli("correct", stdin=WRONG).out == RIGHT
    config = write("ci.toml", "[correct]\nthreshold = 1")
    assert not corrects("--config", config)
    assert corrects("--config", config, "--threshold", 0.5)
    write("docs/predictor.toml", "threshold = 1")
    assert not corrects()


def test_each_file_has_the_kinds_and_spelling_of_its_project(write, found):
    for folder in "abc":
        write(f"{folder}/a.txt", f"We will recieve it in the colour of {folder} choice.")
    write("b/predictor.toml", "kinds = ['doubled']")
    write("c/predictor.toml", "kinds = ['variant']\nspelling = 'american'")
    assert found(".", "--confident", field="original") == ["recieve", "colour"]


@pytest.mark.parametrize(
    ("toml", "said"),
    [
        ("[speech]\ncommand = ['true']", "section 'speech'"),
        ("[model]\npath = 'a.model'", "section 'model'"),
        ("[correct]\nthreshold = 0.5", "can set only threshold"),
        ("model = 'a.model'", "unknown setting 'model'"),
        ("treshold = 0.5", "'threshold'"),
        ("threshold = 2", "out of range"),
        ("kinds = ['nonword']", "'non-word'"),
        ("exclude = 'vendor'", "a list"),
        ("exclude = ['[a']", "not closed"),
        ("types = {'*.x' = 'markdwon'}", "'markdown'"),
        ("baseline = '../outside'", "within"),
        ("baseline = '/outside'", "within"),
        ("baseline = '.git/hooks/pre-commit'", "within"),
        ('baseline = "\\u0000"', "null"),
        ("threshold =", "not valid TOML"),
    ],
)
def test_a_project_can_set_nothing_else(cli, write, toml, said):
    write("p/predictor.toml", toml)
    texts = [write(f"p/{name}.txt", WRONG) for name in "ab"]
    assert cli("correct", "--write", *texts).fails_with("predictor.toml", said)
    assert texts[0].read_text() == WRONG


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "toml",
    [
        "[tool.predictor]\r\nexclude = ['a.txt']",
        "[tool]\npredictor = {exclude = ['a.txt']}",
        "tool = {predictor = {exclude = ['a.txt']}}",
        "[ 'tool' . \"predictor\" ]\nexclude = ['a.txt']",
    ],
)
def test_pyproject_however_it_is_written(write, english, toml, encoding):
    write("pyproject.toml", toml.encode(encoding))
    assert english.check(WRONG, path="a.txt") == []


def test_a_broken_pyproject_matters_only_if_it_speaks_to_us(write, english):
    write("pyproject.toml", "[project]\nname = {{ predictor }}")
    assert english.correct(WRONG, path="a.txt") == RIGHT
    write("pyproject.toml", "[tool.predictor]\nname = {{ name }}")
    with pytest.raises(PredictorError, match=r"pyproject\.toml is not valid TOML"):
        english.check(WRONG, path="a.txt")


def test_excludes_hold_for_folders_and_named_files(cli, write, found, monkeypatch):
    write("predictor.toml", "exclude = ['/vendor', 'old*', '!older.txt']")
    write("vendor/predictor.toml", "never read")
    for name in ("vendor/a.txt", "docs/vendor/b.txt", "docs/old.txt", "docs/older.txt"):
        write(name, WRONG)
    assert found(".") == ["docs/older.txt", "docs/vendor/b.txt"]
    assert found(".", "--exclude", "docs/vendor") == ["docs/older.txt"]
    assert found("docs", "docs/older.txt", "--exclude", "/docs/o*") == ["docs/vendor/b.txt"]
    monkeypatch.chdir("docs")
    result = cli("correct", "../vendor/a.txt", "old.txt")
    assert (result.status, result.out) == (0, WRONG * 2)
    assert result.err == "predictor: 0 files checked; 2 paths excluded\n"
    assert cli("check", "../vendor").fails_with("nothing was checked")


def test_types_map_patterns_to_formats(write, found):
    write("predictor.toml", "[types]\n'*.zzz' = 'text'\n'letters/' = 'text'")
    for name in ("a.zzz", "b.yyy", "letters/mum"):
        write(name, WRONG)
    assert found(".", "--confident") == ["a.zzz", "letters/mum"]


def test_the_library_honours_the_project_and_sees_it_change(write, english):
    assert english.correct(WRONG, path="a.zzz") == RIGHT
    write("predictor.toml", "threshold = 1")
    assert english.correct(WRONG, path="a.zzz") == WRONG
    assert english.correct(WRONG) == RIGHT
    explicit = Predictor(settings={"correct": {"threshold": 0.5}})
    assert explicit.correct(WRONG, path="a.zzz") == RIGHT


def test_only_new_findings_fail(cli, write, found, english, monkeypatch):
    path = write("docs/a.txt", WRONG)
    write("b.txt", "I beleive so.")
    assert cli("check", "--update-baseline", ".").status == 0
    result = cli("check", ".")
    assert (result.status, result.out) == (0, "") and "2 findings in the baseline" in result.err
    monkeypatch.chdir("docs")
    path.write_text("A new line.\n\nThey should recieve more.\n")
    assert found("a.txt") == [] and english.check(path.read_text(), path=path) == []
    assert found("a.txt", "--no-baseline") == ["a.txt"]
    path.write_text(f"I beleive that they recieve more.\n\n{WRONG}")
    assert found("a.txt", field="line") == ["1", "1"]
    cli("correct", "--write", "a.txt")
    assert path.read_text() == f"I believe that they receive more.\n\n{WRONG}"


def test_a_baseline_made_for_a_folder_holds_for_each_file_alone(cli, write, found):
    names = [write(f"{n}.txt", text).name for n, text in enumerate(TERMS)]
    assert found(".") == [] and found(names[0], field="original") == ["zorblax", "flumbix"]
    cli("check", "--update-baseline", ".")
    assert found(names[0]) == found(*names[:2]) == found(".") == []


def test_updating_keeps_other_files_and_drops_those_that_are_gone(cli, write):
    write("predictor.toml", "baseline = 'ci/known.txt'")
    first, _, last = (write(f"{name}.txt", WRONG) for name in "abc")
    cli("check", "--update-baseline", ".")
    first.write_text(RIGHT)
    last.unlink()
    cli("check", "--update-baseline", "a.txt", "ci/known.txt")
    _, *entries = map(json.loads, Path("ci/known.txt").read_text().splitlines())
    assert [entry["file"] for entry in entries] == ["../b.txt"]


def test_version_1_baseline(cli, write, found):
    write("docs/café.txt", f"{WRONG}\nI beleive so.")
    stored = write(BASELINE, V1.read_bytes().replace(b"\n", b"\r\n"))
    assert found("docs") == []
    cli("check", "--update-baseline", "docs")
    assert stored.read_text(encoding="utf-8") == V1.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("print('hello')\n", "not a baseline"),
        ('{"format": "predictor-baseline", "version": 2}\n', "newer"),
        ('{"format": "predictor-baseline", "version": 1}\n<<<<<<< HEAD\n', "known:2"),
    ],
)
def test_what_is_not_a_baseline_is_never_overwritten(cli, write, content, said):
    write("predictor.toml", "baseline = 'known'")
    known, text = write("known", content), write("a.txt", WRONG)
    assert cli("check", "--update-baseline", text).fails_with(said)
    assert cli("correct", "--write", text).fails_with(said)
    assert (known.read_text(), text.read_text()) == (content, WRONG)


@posix
@pytest.mark.parametrize(
    ("flag", "name"), [("--update-baseline", BASELINE), ("--collect-terms", ".predictor-words")]
)
def test_a_link_cannot_lead_a_write_out_of_the_project(cli, write, flag, name):
    outside = write("outside", "")
    write("clone/.git/HEAD", "")
    write("clone/a.txt", WRONG)
    Path("clone", name).symlink_to(outside)
    result = cli("check", flag, "clone")
    assert result.status == 2 and "must be a file within" in result.err
    assert outside.read_text() == ""


def test_collecting_terms_keeps_what_is_there(cli, write, found):
    write(".git/HEAD", "")
    listed = write(".predictor-words", "# Ours\r\nQuillon\r\n# flumbix")
    for n, text in enumerate(TERMS):
        write(f"docs/{n}.txt", text)
    for _ in range(2):
        assert cli("check", "--collect-terms", "docs").status == 0
        assert listed.read_bytes() == b"# Ours\r\nQuillon\r\n# flumbix\r\nzorblax\r\n"
    assert found("docs/0.txt", field="original") == ["flumbix"]
    assert cli("check", "--collect-terms", stdin=WRONG).fails_with("need files")


def test_predictor_toml_may_keep_the_heading_of_pyproject(cli, write):
    write("predictor.toml", '[tool.predictor]\nspelling = "british"\n')
    assert cli("correct", write("a.txt", "The color of it.\n")).out == "The colour of it.\n"


def test_the_pre_commit_hook_takes_any_text_file(cli, write):
    hooks = (Path(__file__).parents[2] / ".pre-commit-hooks.yaml").read_text()
    entry = re.search(r"(?s)id: predictor-all.*?entry: predictor (.*?)\n.*?types: \[text\]", hooks)
    clean = [write(name, "x = 1\n") for name in ("a.py", "b.lhs", "Gemfile", ".editorconfig")]
    assert cli(*entry[1].split(), *clean).status == 0
    assert cli(*entry[1].split(), *clean, write("c.j2", WRONG)).status == 1
