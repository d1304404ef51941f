import errno
import json
import os
import shutil
import subprocess

import pytest

from predictor import Finding, PredictorError
from predictor.files import text_file
from predictor.files.output import report
from predictor.files.output.review import review
from predictor.files.text_file import TextFile
from predictor.text.findings import completed, summary

WRONG = "Café £5.\r\nWe will recieve it in fifteen minuets.\n\nIt is in the\nthe box.\rI beleive so"
RIGHT = "Café £5.\r\nWe will receive it in fifteen minutes.\n\nIt is in the box.\rI believe so"
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]
posix = pytest.mark.skipif(os.name != "posix", reason="modes and links")


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_output_and_write_keep_every_other_byte(cli, write, encoding):
    path = write("a.txt", WRONG.encode(encoding))
    assert cli("correct", path).data == RIGHT.encode(encoding)
    assert cli("correct", "--write", path).status == 0
    assert path.read_bytes() == RIGHT.encode(encoding)


@pytest.mark.skipif(not shutil.which("patch"), reason="needs patch")
@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("gap", [0, 6, 7, 20])
def test_patch_applies_the_diff(cli, write, tmp_path, monkeypatch, encoding, gap):
    monkeypatch.chdir(tmp_path)
    path = write("my notes.txt", (WRONG + ".\n" + "\n" * gap + WRONG).encode(encoding))
    expected, diff = cli("correct", path).data, cli("correct", "--diff", path.name).data
    subprocess.run(["patch", "-p0", "--fuzz=0"], input=diff, check=True)
    assert path.read_bytes() == expected and diff


@posix
def test_mode_and_links_survive_and_a_clean_file_is_not_touched(cli, write, tmp_path):
    private, linked, clean = write("a", WRONG), write("b", WRONG), write("c", RIGHT)
    private.chmod(0o600)
    (tmp_path / "soft").symlink_to(private)
    (tmp_path / "hard").hardlink_to(linked)
    before = clean.stat()
    cli("correct", "--write", tmp_path / "soft", tmp_path / "hard", clean)
    assert private.read_bytes() == linked.read_bytes() == RIGHT.encode()
    assert (tmp_path / "soft").is_symlink() and private.stat().st_mode & 0o777 == 0o600
    assert (clean.stat().st_ino, clean.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)
    assert len(list(tmp_path.iterdir())) == 5


@posix
@pytest.mark.parametrize("trouble", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
@pytest.mark.parametrize(("links", "failing_sync"), [(1, 1), (2, 1), (2, 2)])
def test_a_failed_write_leaves_the_original(
    cli, write, tmp_path, monkeypatch, trouble, links, failing_sync
):
    path, syncs = write("a", WRONG), []
    if links == 2:
        (tmp_path / "hard").hardlink_to(path)

    def fsync(_):
        syncs.append(1)
        if len(syncs) == failing_sync:
            raise trouble

    cli("correct", path)  # Fills the cache, whose own writes would take the fault.
    monkeypatch.setattr(os, "fsync", fsync)
    result = cli("correct", "--write", path)
    assert result.fails_with("No space") or result.status == 130
    assert path.read_bytes() == WRONG.encode() and len(list(tmp_path.iterdir())) == links


@posix
def test_the_file_at_the_end_of_a_link_is_named(cli, write, tmp_path, monkeypatch):
    outside = write("elsewhere/notes.md", WRONG)
    monkeypatch.chdir(write("project/a.md", WRONG).parent)
    (tmp_path / "project/b.md").symlink_to(outside)
    assert cli("correct", "--write", "a.md", "b.md").err.splitlines() == [
        "predictor: a.md: 4 corrected",
        f"predictor: b.md: 4 corrected in {outside}",
    ]


@pytest.mark.skipif(not hasattr(os, "setxattr"), reason="needs extended attributes")
@pytest.mark.parametrize("can_copy_them", [True, False])
def test_extended_attributes_survive(cli, write, monkeypatch, can_copy_them):
    path = write("a.txt", WRONG)
    try:
        os.setxattr(path, "user.tag", b"red")
    except OSError:
        pytest.skip("the file system has none")
    if not can_copy_them:  # As on macOS.
        monkeypatch.delattr(os, "listxattr")
        monkeypatch.setattr(shutil, "copystat", shutil.copymode)
    assert cli("correct", "--write", path).status == 0
    assert (path.read_bytes(), os.getxattr(path, "user.tag")) == (RIGHT.encode(), b"red")


@posix
def test_a_file_with_the_longest_name_is_written(cli, write):
    path = write("語" * 83 + ".txt", WRONG)
    assert cli("correct", "--write", path).status == 0 and path.read_bytes() == RIGHT.encode()


def test_a_file_changed_meanwhile_is_not_overwritten(write):
    path = write("a", "one")
    file = TextFile.read(str(path))
    path.write_text("two")
    with pytest.raises(PredictorError, match="someone else"):
        file.store("three")
    assert path.read_text() == "two"


def test_odd_files_among_many(cli, write, monkeypatch):
    monkeypatch.setattr(text_file, "SIZE_LIMIT", 9000)
    odd = [write("bin", b"\0\1\2\0\0"), write("empty", ""), "absent", write("big", "a " * 5000)]
    result = cli("correct", "--write", *odd, good := write("good", WRONG))
    assert result.status == 2 and good.read_bytes() == RIGHT.encode()
    assert all(
        part in result.err for part in ("bin is not a text file", "absent", "over the limit")
    )
    assert cli("check", odd[0]).fails_with("bin is not a text file")
    assert cli("check", odd[1]).status == 0


def test_check_formats(cli, write):
    path = write("a.txt", "Fine.\r\n\x1b[2J We will recieve it.\n")
    text = cli("check", path)
    assert text.status == 1 and "\x1b" not in text.out
    head, line, marks = text.out.splitlines()
    assert head.startswith(f"{path}:2:14: recieve -> receive") and line.index("rec") == marks.index(
        "^"
    )
    (record,) = json.loads(cli("check", "--format", "json", path).out)
    assert (record["line"], record["column"], record["replacement"]) == (2, 14, "receive")
    assert "line=2,col=14,endColumn=20::recieve" in cli("check", "--format", "github", path).out


def test_one_setting_moves_the_threshold(cli):
    text = "in about fifteen minuets"
    assert cli("correct", "--threshold", 1, stdin=text).out == text
    assert "doubtful" in cli("check", "--threshold", 1, stdin=text).out
    assert cli("check", "--threshold", 1, "--confident", stdin=text).status == 0
    assert cli("check", "--threshold", 7).fails_with("threshold")


@pytest.mark.skipif(not shutil.which("patch"), reason="needs patch")
@posix
@pytest.mark.parametrize(
    ("name", "patched_from"),
    [("{}/here/a.txt", "."), ("../here/a.txt", "."), ("link.txt", ".")]
    + [(name, "/") for name in ("{}/b.txt", "../b.txt", "..")],
)
def test_patch_applies_the_diff_of_any_path(cli, write, tmp_path, monkeypatch, name, patched_from):
    inside, outside = write("here/a.txt", WRONG), write("b.txt", WRONG)
    (tmp_path / "here/link.txt").symlink_to(inside)
    monkeypatch.chdir(inside.parent)
    result = cli("correct", "--diff", name.format(tmp_path))
    assert ("patch -p0 -d /" in result.err) == (patched_from == "/")
    subprocess.run(["patch", "-p0", "--batch", "-d", patched_from], input=result.data, check=True)
    assert (outside if patched_from == "/" else inside).read_bytes() == RIGHT.encode()


@pytest.mark.parametrize(
    "finding",
    [
        Finding(0, 6, "untill", "until", 0.9, "non-word").by_hand(),
        Finding(0, 8, "un**till", None, 0.0, "unknown", ("until",)),
    ],
)
def test_a_fix_that_is_not_safe_is_never_written(finding):
    answers, questions = iter(["1", "e", "s"]), []

    def ask(question):
        questions.append(question)
        return next(answers)

    places = list(report.locate("a.rst", finding.original, [finding]))
    assert review(places, ask, lambda _: True, False).changes == []
    assert len(questions) == 3 and "Change it by hand: until" in questions[0]


def test_a_fix_that_is_not_safe_is_worded_as_one_to_make_by_hand():
    finding = Finding(0, 6, "untill", "until", 0.9, "non-word").by_hand()
    assert summary(completed(finding), False) == "untill -> until (90%, change it by hand)"


def test_interactive(cli, write, home):
    path = write("a.txt", "We recieve it. I beleive so. We recieve more. It is definately teh end.")
    result = cli("correct", "--interactive", path, stdin="1\nu\na\n?\n1\ns\ne\nan\n\n")
    assert (
        path.read_text() == "We recieve it. I believe so. We recieve more. It is definately an end."
    )
    assert (home / "words.txt").read_text() == "recieve\n" and "1 receive" in result.out


def test_the_excerpt_of_a_doubled_word_across_a_margin(cli, write):
    path = write("a.md", "> We will write to you when the\n> the order is ready.\n")
    assert "when the > the order is ready." in cli("check", path).out
