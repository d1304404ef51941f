"""Ctrl-C, a closed pipe, a home that cannot be written and a full disk."""

import errno
import os
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

COMMAND = [sys.executable, "-m", "predictor"]
PIPES = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals")


@posix
def test_ctrl_c_while_training_leaves_the_old_model(write, story, tmp_path):
    model = write("old.model", "old")
    arguments = ["train", "-", "-o", model, "--temp-dir", tmp_path]
    # A shell's background job ignores Ctrl-C, and its children inherit that.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        [*COMMAND, *arguments], **PIPES, start_new_session=True, preexec_fn=heed
    ) as process:
        process.stdin.write("\n".join(story * 30).encode())  # More than a pipe holds.
        process.stdin.flush()
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate()
    assert (process.returncode, errors) == (130, b"")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("old.model", "old")]


@posix
def test_a_closed_pipe_is_silent(trained, story):
    arguments = ["sample", "-n", "10000", "--model", trained("\n".join(story))]
    with subprocess.Popen([*COMMAND, *arguments], **PIPES) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_output_to_a_full_disk(trained, story):
    with Path("/dev/full").open("wb") as full:
        command = [*COMMAND, "export", "--model", trained("\n".join(story))]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2 and done.stderr.count("\n") == 1 and "No space" in done.stderr


def test_a_full_disk_leaves_the_old_model(cli, write, story, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    model = write("old.model", "old")
    monkeypatch.setattr(os, "fsync", full)
    result = cli("train", "-", "-o", model, stdin="\n".join(story))
    assert result.fails_with("old.model", "No space") and model.read_text() == "old"


HALTED_WRITE = """
import sys
from pathlib import Path
from predictor.support.atomic import replacing
with replacing(Path(sys.argv[1])) as file:
    file.write(b"whole")
    print(flush=True)
    input()
"""


@pytest.mark.parametrize("text", ["We will recieve it.", "Nothing is wrong."])
def test_only_a_killed_writers_partial_file_is_removed(cli, write, tmp_path, text):
    own = [write(name, text) for name in ("a.txt", "a.partial", ".a.txt.1234abcd.partial")]
    command = [sys.executable, "-c", HALTED_WRITE]
    with subprocess.Popen([*command, tmp_path / "live"], **PIPES) as live:
        live.stdout.readline()
        with subprocess.Popen([*command, own[0]], **PIPES) as killed:
            killed.stdout.readline()
            killed.kill()
        assert len(list(tmp_path.iterdir())) == 5
        assert cli("correct", "--write", own[0]).status == 0
        live.communicate(b"\n")
    assert set(tmp_path.iterdir()) == {*own, tmp_path / "live"}
    assert (tmp_path / "live").read_text() == "whole"


def test_a_home_and_cache_that_cannot_be_written(cli, write, monkeypatch):
    for variable in ("PREDICTOR_HOME", "PREDICTOR_CACHE"):
        monkeypatch.setenv(variable, str(write("a-file", "") / "inside"))
    result = cli("suggest", "Thank you very ", "-k", 1)
    assert (result.status, result.out) == (0, "much\n") and "PREDICTOR_CACHE" in result.err
    result = cli("learn", "-", stdin="Some words.")
    assert result.status == 2 and result.err.splitlines()[-1].endswith("inside: Not a directory")
