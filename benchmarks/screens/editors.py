"""The language server on a Markdown document of 20,000 words, driven over its pipes."""

import random
import time
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np
import psutil

from benchmarks.harness import Bench, table
from benchmarks.screens.lsp_client import Client

_URI = "untitled:benchmark"
_WORDS = 20_000
_KEYS_IN_A_PLACE = 200
_SETTLED = 1.5  # Seconds, by which the whole text has been checked again.
_Place = tuple[int, int]  # A line and a character.


def editors(bench: Bench, keys: int = 2000, slips: int = 40, edits: int = 10_000) -> None:
    text = _document(bench)
    sentences = bench.typing_lines("ewt-dev")
    typed = " ".join(line for line in sentences if line.isascii())
    with Client() as client:
        began = time.perf_counter()
        client.initialize()
        rows = [_row("Launch to `initialize`", [time.perf_counter() - began])]
        client.open(_URI, text, "markdown")
        client.diagnostics(_URI)
        rows.append(_row("Launch to the first diagnostics", [time.perf_counter() - began]))
        client.complete(_URI, 0, 0)
        typist = _Typist(client, text, typed)
        rows += _completions(typist, keys)
        rows += _diagnostics(typist, slips)
        table("The language server, ms", ["", "Count", "Median", "p99", "Most"], rows)
        head = ["Edits", "Server, own", "Checker, own", "Server, resident", "Checker, resident"]
        table("Its memory, MB", head, _memory(typist, edits))
        client.quit()


class _Typist:
    """Types at the end of one paragraph after another, and then takes it back."""

    def __init__(self, client: Client, text: str, typed: str) -> None:
        self.client, self._typed, self._done = client, typed, 0
        self._ends = list(_paragraph_ends(text))
        self._random = random.Random(0)
        self.server = psutil.Process(client.process.pid)
        self.pressed_at = self.cpu_then = 0.0  # The clock and its CPU time at the last key.

    def place(self) -> _Place:
        return self._random.choice(self._ends)

    def keys(self) -> Iterator[tuple[_Place, bool]]:
        """After each key: the cursor, and whether it has just come from elsewhere."""
        while True:
            line, start = self.place()
            first = self._typed.index(" ", self._done % (len(self._typed) // 2))
            self._done = first + _KEYS_IN_A_PLACE
            for column, key in enumerate(self._typed[first : self._done], start):
                self.cpu_then, self.pressed_at = _cpu(self.server), time.perf_counter()
                self.client.change(_URI, (line, column), (line, column), key)
                yield (line, column + 1), column == start
            self.client.change(_URI, (line, start), (line, start + _KEYS_IN_A_PLACE), "")
            # A writer reads a moment before going on elsewhere.
            self.client.diagnostics(_URI)


def _completions(typist: _Typist, keys: int) -> list[list[object]]:
    """From each key to its completions, at 20 keys a second, while the checker works on."""
    waits, after_moves, costs, offered = [], [], [], 0
    typing = typist.keys()
    for _ in range(keys):
        time.sleep(0.05)
        cursor, has_moved = next(typing)
        offered += bool(typist.client.complete(_URI, *cursor))
        waits.append(time.perf_counter() - typist.pressed_at)
        costs.append(_cpu(typist.server) - typist.cpu_then)
        if has_moved:
            after_moves.append(waits[-1])
    if offered < keys / 2:
        raise SystemExit(f"only {offered} of {keys} keys brought a completion")
    rows = [_row("Completion", waits), _row("The first after moving elsewhere", after_moves)]
    return [*rows, _row("The server's CPU time for a completion", costs)]


def _diagnostics(typist: _Typist, slips: int) -> list[list[object]]:
    """From a misspelling to its diagnostic. Every other one interrupts a check of the whole."""
    client, waits, costs = typist.client, [], []
    checker = typist.server.children()[0]
    slip = " We will recieve it."
    for number in range(slips):
        time.sleep(0.7 if number % 2 else _SETTLED)
        line, column = typist.place()
        began, cpu = time.perf_counter(), _cpu(checker)
        client.change(_URI, (line, column), (line, column), slip)
        while not any(each["range"]["start"]["line"] == line for each in client.diagnostics(_URI)):
            pass
        waits.append(time.perf_counter() - began)
        costs.append(_cpu(checker) - cpu)
        client.change(_URI, (line, column), (line, column + len(slip)), "")
        client.diagnostics(_URI)
    return [_row("Diagnostics", waits), _row("The checker's CPU time for those", costs)]


def _memory(typist: _Typist, edits: int) -> Iterator[list[object]]:
    """Each edit is followed by a completion. A process's own memory is without the mapped files."""
    server, keys = typist.server, typist.keys()
    for done in range(0, edits + 1, edits // 5):
        for cursor, _ in islice(keys, edits // 5 if done else 0):
            typist.client.complete(_URI, *cursor)
        time.sleep(_SETTLED)
        both = [each.memory_info() for each in (server, *server.children())]
        own = [info.rss - getattr(info, "shared", 0) for info in both]
        sizes = [*own, *(info.rss for info in both)]
        yield [f"{done:,}", *(f"{size / 1e6:.0f}" for size in sizes)]


def _document(bench: Bench) -> str:
    text = ""
    for file in sorted((bench.shared / "data/clean/markdown").glob("*.md")):
        if len(text.split()) < _WORDS:
            text += file.read_text(encoding="utf-8") + "\n\n"
    return text


def _paragraph_ends(text: str) -> Iterator[_Place]:
    lines, in_code = text.split("\n"), False
    for number, line in enumerate(lines[:-1]):
        in_code ^= line.lstrip().startswith("```")
        is_prose = line[:1].isalpha() and line.isascii() and not in_code
        if is_prose and line.endswith(".") and not lines[number + 1]:
            yield number, len(line)


def _cpu(process: psutil.Process) -> float:
    """Seconds, which a busy machine does not inflate. Only Linux counts them finely."""
    try:
        return time.clock_gettime(~process.pid << 3 | 2)  # As clock_getcpuclockid(3) gives it.
    except (AttributeError, OSError):
        return float(sum(process.cpu_times()[:2]))


def _row(name: str, seconds: Sequence[float]) -> list[object]:
    figures = 1000 * np.percentile(seconds, (50, 99, 100))
    return [name, len(seconds), *(f"{figure:.1f}" for figure in figures)]
