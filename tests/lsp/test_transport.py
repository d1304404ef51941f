"""The framing of messages, with a server that has no model."""

import io
import json
import os
import subprocess
import sys
import threading
from types import SimpleNamespace

import pytest
from pygls.lsp.server import LanguageServer

from predictor import PredictorError
from predictor.lsp import transport

PARAMS = {"processId": None, "capabilities": {}}
BODY = json.dumps({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": PARAMS}).encode()
GOOD = b"Content-Length: %d\r\n\r\n%s" % (len(BODY), BODY)


def served(write, data):
    output = io.BytesIO()
    with write("input", data).open("rb") as source:
        transport.serve(LanguageServer("test", "1"), source, output)
    return output.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        GOOD.replace(b"Content-Length: ", b"content-length:"),
        GOOD.replace(b"\r\n", b"\n"),
        b"\r\nContent-Type: application/vscode-jsonrpc; charset=utf-8\r\n" + GOOD,
        b"Content-Length: 3\r\n\r\n{\xff]" + GOOD,
        b"Content-Length: 0\r\n\r\n" + GOOD,
    ],
    ids=["case", "line ends", "type", "not JSON", "empty"],
)
def test_it_answers_while_it_can_tell_where_messages_start(write, data):
    assert b"capabilities" in served(write, data)


@pytest.mark.parametrize(
    "header",
    [b"Content-Length: " + size for size in (b"abc", b"-5", b"", b"1.5", b"9" * 5000, b"10", b"99")]
    + [b"Content-Type: text", b"hello", b"x" * 100_000],
    ids=lambda header: header[:20].decode(),
)
def test_it_stops_once_it_cannot(write, header):
    with pytest.raises(PredictorError, match="header that is not valid"):
        served(write, header + b"\r\n\r\n" + BODY + GOOD + GOOD)


def test_a_late_reader_leaves_the_next_file_alone(write, monkeypatch):
    resume = threading.Event()
    readers = []
    read = os.read

    def slow_read(descriptor, size):
        if readers:
            resume.wait()
        readers.append(threading.current_thread())
        return read(descriptor, size)

    monkeypatch.setattr(transport, "os", SimpleNamespace(**{**vars(os), "read": slow_read}))
    following = write("following", GOOD)
    with write("input", b"hello\r\n").open("rb") as source, following.open("rb") as other:
        with pytest.raises(PredictorError):
            transport.serve(LanguageServer("test", "1"), source, io.BytesIO())
        os.dup2(other.fileno(), source.fileno())  # As when a closed file's number is reused.
        resume.set()
        readers[0].join()
        assert other.read() == GOOD


SPY = """
import os, sys, threading
threading.Thread.start = lambda _: os._exit(7 if "numpy" in sys.modules else 8)
"""


@pytest.mark.parametrize(
    "start",
    [
        "from predictor.lsp.worker import main; main()",
        "from predictor.cli.main import main; main(['lsp'])",
    ],
    ids=["worker", "server"],
)
def test_numpy_is_loaded_before_any_thread_reads(start):
    assert subprocess.run([sys.executable, "-c", SPY + start], input=b"").returncode == 7
