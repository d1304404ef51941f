"""A small editor's end of the Language Server Protocol, for the benchmark and the tests."""

import json
import subprocess
import sys
from collections import deque
from collections.abc import Callable
from itertools import count
from queue import SimpleQueue
from threading import Thread
from typing import Any

Message = dict[str, Any]
SERVER = (sys.executable, "-m", "predictor", "lsp")
_PATIENCE = 300  # Seconds. A first start prepares the model, which is slow on a busy machine.


class Client:
    """It runs the server. Output that is not a message of the protocol is an error."""

    def __init__(self, *command: str, **options: Any) -> None:
        self.process = subprocess.Popen(
            command or SERVER, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options
        )
        self.versions: dict[str, int] = {}
        self.passed_over: deque[Message] = deque(maxlen=100)  # Not what was being waited for.
        self._ids = count(1)
        self._inbox: SimpleQueue[Message | bytes] = SimpleQueue()
        Thread(target=self._read, daemon=True).start()

    def initialize(self, capabilities: Message | None = None, root: str | None = None) -> Any:
        params = {"processId": None, "rootUri": root, "capabilities": capabilities or {}}
        result = self.request("initialize", params)
        self.notify("initialized", {})
        return result

    def open(self, uri: str, text: str, language: str = "") -> None:
        self.versions[uri] = 1
        item = {"uri": uri, "languageId": language, "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})

    def change(self, uri: str, start: tuple[int, int], end: tuple[int, int], text: str) -> None:
        self.versions[uri] += 1
        change = {"range": span(start, end), "text": text}
        name = {"uri": uri, "version": self.versions[uri]}
        self.notify("textDocument/didChange", {"textDocument": name, "contentChanges": [change]})

    def complete(self, uri: str, line: int, character: int, **more: Any) -> Any:
        where = {"textDocument": {"uri": uri}, "position": {"line": line, "character": character}}
        return self.request("textDocument/completion", where | more)["items"]

    def diagnostics(self, uri: str) -> Any:
        """The next that are published for the document as it is now."""

        def is_current(message: Message) -> bool:
            params = message.get("params", {})
            return (params.get("uri"), params.get("version")) == (uri, self.versions[uri])

        return self.wait_for(is_current)["params"]["diagnostics"]

    def notify(self, method: str, params: object = None) -> None:
        self._send({"method": method, "params": params})

    def ask(self, method: str, params: object = None) -> int:
        """Send a request without waiting. Gives its id."""
        number = next(self._ids)
        self._send({"id": number, "method": method, "params": params})
        return number

    def answer(self, number: int) -> Message:
        return self.wait_for(lambda message: message.get("id") == number)

    def request(self, method: str, params: object = None) -> Any:
        answer = self.answer(self.ask(method, params))
        if "error" in answer:
            raise RuntimeError(answer["error"])
        return answer["result"]

    def wait_for(self, is_wanted: Callable[[Message], bool]) -> Message:
        for message in self.passed_over:
            if is_wanted(message):
                self.passed_over.remove(message)
                return message
        while isinstance(arrived := self._inbox.get(timeout=_PATIENCE), dict):
            if is_wanted(arrived):
                return arrived
            self.passed_over.append(arrived)
        raise RuntimeError(f"the server's output ended with {arrived!r}")

    def quit(self) -> int:
        """Gives the exit status."""
        self.request("shutdown")
        self.notify("exit")
        return self.process.wait(_PATIENCE)

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        assert self.process.stdin
        self.process.stdin.close()
        try:
            self.process.wait(_PATIENCE)
        finally:
            self.process.kill()

    def _send(self, message: Message) -> None:
        given = {key: value for key, value in message.items() if value is not None}
        body = json.dumps({"jsonrpc": "2.0"} | given).encode()
        assert self.process.stdin
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def _read(self) -> None:
        assert self.process.stdout
        with self.process.stdout as source:
            while (header := source.readline()).startswith(b"Content-Length: "):
                while source.readline().strip():
                    pass
                self._inbox.put(json.loads(source.read(int(header.split()[1]))))
        self._inbox.put(header)


def span(start: tuple[int, int], end: tuple[int, int]) -> Message:
    """A range, from two pairs of a line and a character."""
    return {
        "start": {"line": start[0], "character": start[1]},
        "end": {"line": end[0], "character": end[1]},
    }
