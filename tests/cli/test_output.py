"""`correct --output`."""

import errno
import os
from pathlib import Path

import pytest

from tests.formats.office_files import docx, members, odt, p

WRONG, RIGHT = "We will recieve it.\r\n", "We will receive it.\r\n"
posix = pytest.mark.skipif(os.name != "posix", reason="modes and links")


@pytest.fixture(autouse=True)
def _in_the_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.txt", WRONG.encode("utf-16")),
        ("a.docx", docx(p(WRONG.strip()))),
        ("a.odt", odt(f"<text:p>{WRONG.strip()}</text:p>")),
    ],
    ids=["text", "docx", "odt"],
)
def test_the_copy_is_what_write_would_store(cli, write, name, data):
    path = write(name, data)
    result = cli("correct", name, "-o", "copy")
    assert (result.status, result.out, result.err) == (0, "", "predictor: copy: 1 corrected\n")
    assert path.read_bytes() == data
    cli("correct", "--write", name)
    assert Path("copy").read_bytes() == path.read_bytes() != data


@pytest.mark.parametrize("source", [["a.docx"], ["--type", "docx"]])
def test_tracked_changes_go_into_the_copy_alone(cli, write, source):
    data = docx(p(WRONG.strip()))
    path = write("a.docx", data)
    assert cli("correct", *source, "--track", "-o", "b.docx", stdin=data).status == 0
    assert b"<w:ins " in members(Path("b.docx").read_bytes())["word/document.xml"]
    assert path.read_bytes() == data


@pytest.mark.parametrize(("text", "copied"), [(WRONG, RIGHT), (RIGHT, RIGHT), ("", "")])
def test_standard_input_is_copied_even_with_nothing_to_change(cli, write, text, copied):
    path = write("copy", "old")
    result = cli("correct", "--output", path, stdin=text)
    assert (result.status, result.out, path.read_bytes()) == (0, "", copied.encode())


def test_a_dash_is_standard_output(cli):
    assert cli("correct", "-o", "-", stdin=WRONG).data == RIGHT.encode()
    assert not Path("-").exists()


@posix
def test_the_input_itself_is_written_as_by_write(cli, write):
    path = write("a.txt", WRONG)
    Path("hard").hardlink_to(path)
    assert cli("correct", "a.txt", "-o", path).status == 0
    assert Path("hard").read_bytes() == RIGHT.encode()


@posix
def test_the_copy_of_a_private_file_is_private(cli, write):
    write("a.txt", WRONG).chmod(0o400)
    cli("correct", "a.txt", "-o", "copy")
    assert Path("copy").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("a.txt a.txt -o copy", "one file"),
        (". -o copy", "one file"),
        ("a.txt -o copy --write", "not allowed with"),
        ("a.txt -o copy --diff", "not allowed with"),
        ("a.txt -o copy --interactive", "not allowed with"),
        ("a.txt -o - --track", "--track changes files"),
        ("a.txt -o .", "a folder"),
        ("a.txt -o new/", "a folder"),
        ("a.txt -o absent/copy", "no folder absent"),
    ],
)
def test_what_is_refused_changes_nothing(cli, write, tmp_path, arguments, reason):
    path = write("a.txt", WRONG)
    assert cli("correct", *arguments.split()).fails_with(reason)
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == WRONG.encode()


@pytest.mark.parametrize("source", ["absent.txt", "a.ipynb", "a.docx", "a.md --exclude a.md"])
def test_what_was_not_checked_is_not_copied(cli, write, source):
    for name in ("a.ipynb", "a.docx", "a.md", "copy"):
        write(name, "{old")
    Path("copy").write_text("kept")
    result = cli("correct", *source.split(), "-o", "copy")
    assert result.status == 2 and "copy was not written" in result.err
    assert Path("copy").read_text() == "kept"


def test_piped_text_that_is_not_stored_is_printed(cli, write, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = write("copy", "old")
    assert cli("correct", "-o", path, stdin="a\0\0\0b").data == b"a\0\0\0b"
    monkeypatch.setattr(os, "fsync", full)
    result = cli("correct", "-o", path, stdin=WRONG)
    assert result.fails_with("copy", "No space") and result.data == WRONG.encode()
    assert path.read_text() == "old"
