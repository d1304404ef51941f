"""Sharing a run among processes must change nothing that it prints or writes."""

import os
import signal
import subprocess
import sys
from concurrent import futures

import psutil
import pytest

from predictor.checking.proofreader import Proofreader
from predictor.files.run import parallel
from predictor.prose import reading
from tests.formats.office_files import docx, p

LINES = [
    "We will recieve the frobnicator in about fifteen minuets.",
    "A frobnicator hums, and each frobnicator is is tested.",
    "Their are problems wit this frobnicater.",
]
METHODS = ["spawn", "fork"] if sys.platform == "linux" else ["spawn"]
pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")


@pytest.fixture
def project(write, tmp_path, monkeypatch, home):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(reading, "PASSAGE", 200)
    (home / "config.toml").write_text("[model]\nmix = ['cache', 'skip']")  # It gives a notice.
    for number, line in enumerate(LINES):
        write(f"docs/{number}.md", f"# Part {number}\n\n{line}\n")
    write("docs/.predictor-words", "recieve")
    write("broken.ipynb", "{")
    write("long.txt", "\n\n".join(LINES * 4))
    write("letter.docx", docx(p(LINES[0])))
    write("names.zzz", "frobnicator = 1")
    write("empty.txt", "")


def share(monkeypatch, method):
    monkeypatch.setattr(parallel, "workers_for", lambda sizes: 2)
    monkeypatch.setattr(parallel, "can_fork", lambda: method == "fork")
    monkeypatch.setattr(parallel, "BATCH", 100)


@pytest.mark.parametrize("method", METHODS)
def test_the_output_is_the_same(cli, project, monkeypatch, method):
    # A process that is not forked has the usual length of passage.
    monkeypatch.setattr(reading, "PASSAGE", 200 if method == "fork" else 200_000)
    alone = cli("check", "--json", ".")
    assert alone.status == 2 and "broken.ipynb" in alone.err and "minuets" in alone.out
    share(monkeypatch, method)
    assert "skipped plugin 'skip'" in alone.err
    monkeypatch.setattr(Proofreader, "in_passages", only_in_a_worker(Proofreader.in_passages))
    assert cli("check", "--json", ".") == alone


def only_in_a_worker(method):
    parent = os.getpid()

    def guarded(*arguments):
        assert os.getpid() != parent
        return method(*arguments)

    return guarded


@pytest.mark.skipif("fork" not in METHODS, reason="the workers must inherit the patch")
def test_the_work_of_a_killed_worker_is_still_done(cli, project, monkeypatch):
    alone = cli("check", ".")
    parent, in_passages = os.getpid(), Proofreader.in_passages

    def dying(*arguments):
        if os.getpid() != parent:
            os.kill(os.getpid(), signal.SIGKILL)
        return in_passages(*arguments)

    share(monkeypatch, "fork")
    monkeypatch.setattr(Proofreader, "in_passages", dying)
    assert cli("check", ".") == alone


def test_a_machine_that_allows_no_workers(cli, project, monkeypatch):
    def refuse(*arguments):
        raise OSError(38, "Function not implemented")

    alone = cli("check", ".")
    share(monkeypatch, METHODS[-1])
    monkeypatch.setattr(futures, "ProcessPoolExecutor", refuse)
    assert cli("check", ".") == alone


@pytest.mark.skipif(os.name == "nt", reason="no hard links")
def test_a_file_written_under_another_name_is_checked_as_it_now_is(cli, write, monkeypatch):
    first = write("a.txt", "We will recieve it tomorow.")
    os.link(first, first.with_name("b.txt"))
    share(monkeypatch, METHODS[-1])
    assert cli("correct", "--write", first.parent).status == 0
    assert first.read_text() == "We will receive it tomorrow."


def test_workers_end_when_their_parent_is_killed():
    program = """
import time
from predictor.files.run.parallel import BATCH, in_order
for _ in in_order(abs, [(0, 0, BATCH)] * 4, 2):
    print(flush=True)
    time.sleep(600)
"""
    with psutil.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        parent.stdout.readline()
        assert len(parent.children()) >= 2
        parent.kill()
        # The pipe closes only when every process that holds it has ended.
        assert parent.communicate(timeout=120)[0] == b""


INTERRUPTED_START = """
import os, signal, sys
from multiprocessing.process import BaseProcess
from predictor.files.run import parallel

def interrupt():
    os.killpg(0, signal.SIGINT)

def start(process, start=BaseProcess.start):
    start(process)
    interrupt()

signal.signal(signal.SIGINT, signal.default_int_handler)
parallel.can_fork = lambda: sys.argv[1] == "fork"
if sys.argv[2] == "in the fork":
    os.register_at_fork(after_in_parent=interrupt)
else:
    BaseProcess.start = start
try:
    list(parallel.in_order(abs, [(0, 0, parallel.BATCH)] * 4, 2))
except KeyboardInterrupt:
    sys.exit(130)
"""


@pytest.mark.skipif("fork" not in METHODS, reason="needs signals and fork")
@pytest.mark.parametrize(
    "moment", [("fork", "in the fork"), ("fork", "after it"), ("spawn", "after it")]
)
def test_ctrl_c_as_the_first_worker_starts(moment):
    command = [sys.executable, "-c", INTERRUPTED_START, *moment]
    done = subprocess.run(command, capture_output=True, start_new_session=True, timeout=120)
    assert (done.returncode, done.stderr) == (130, b"")


def test_small_work_is_not_shared(monkeypatch):
    monkeypatch.setattr(parallel, "usable_cores", lambda: 8)
    assert parallel.workers_for([10_000] * 5) == 1
    assert parallel.workers_for([10_000_000]) == 1
    assert parallel.workers_for([200_000] * 50) == 8
