import asyncio
import io
import sys
from contextlib import ExitStack

import pyte
import pytest
from prompt_toolkit.data_structures import Size
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output.vt100 import Vt100_Output

from predictor.settings import load_settings, overlay
from predictor.ui.aac.conversation import Conversation
from predictor.ui.aac.screen import AacScreen
from predictor.ui.aac.speech import Speaker
from predictor.ui.assistant import Assistant
from predictor.ui.terminal import Terminal
from predictor.ui.writing.clipboard import Clipboard
from predictor.ui.writing.open_file import OpenFile
from predictor.ui.writing.screen import TypingScreen
from predictor.ui.writing.writer import Writer


class Clock:
    now = 100.0

    def __call__(self):
        return self.now


class Driver:
    """A screen run by prompt_toolkit on piped keys, with what a terminal would show."""

    def __init__(self, screen, state, clock, size):
        self.screen, self.state, self.clock = screen, state, clock
        self._stack, self._loop = ExitStack(), asyncio.new_event_loop()
        self._pipe = self._stack.enter_context(create_pipe_input())
        self.raw, self._read = io.StringIO(), 0
        self._shown = pyte.Screen(*size)
        self._stream = pyte.Stream(self._shown)
        output = Vt100_Output(self.raw, lambda: Size(size[1], size[0]), enable_cpr=False)
        self._task = self._loop.create_task(Terminal(screen, self._pipe, output).run_async())
        self._seen, key = 0, screen.key

        def counting(name, data=""):
            self._seen += name == "f20"
            return name == "f20" or key(name, data)

        screen.key = counting
        self.send("")

    def send(self, keys):
        """F20 follows the keys: once it has arrived, so have they."""
        seen = self._seen
        self._pipe.send_text(keys + "\x1b[34~")
        while self._seen == seen and not self._task.done():
            self._spin()
        self._spin()
        return self

    def click(self, label):
        row = max(n for n, line in enumerate(self.lines) if label in line)
        place = f"{self.lines[row].index(label) + 1};{row + 1}"
        return self.send(f"\x1b[<0;{place}M\x1b[<0;{place}m")

    def wait(self, seconds):
        for _ in range(round(seconds * 100)):
            self.clock.now += 0.01
            self.screen.tick()
        return self

    def settle(self):
        """Let the work on other threads end."""
        for _ in range(2):
            self.state.assistant.finish()
            self.screen.tick()
            (getattr(self.state, "underlines", None) or self.state.speaker).finish()
        return self.send("")

    @property
    def lines(self):
        self._stream.feed(self.raw.getvalue()[self._read :])
        self._read = len(self.raw.getvalue())
        return self._shown.display

    @property
    def text(self):
        return "\n".join(self.send("").lines)

    def styled(self, look):
        self.send("").lines  # noqa: B018
        rows = (sorted(row.items()) for _, row in sorted(self._shown.buffer.items()))
        return "".join(cell.data for row in rows for _, cell in row if getattr(cell, look))

    def close(self):
        if not self._loop.is_closed():
            self.state.done = True
            self._loop.run_until_complete(self._task)
            self._loop.close()
            self._stack.close()
            self.state.close()

    def _spin(self):
        self._loop.run_until_complete(asyncio.sleep(0.002))


@pytest.fixture
def drivers(english):
    made = []
    yield made
    for driver in made:
        driver.close()


@pytest.fixture
def typing(drivers):
    def typing(file="", *, ready=True, size=(80, 24), **settings):
        clock, assistant = Clock(), Assistant(load_settings(overrides=settings))
        writer, sent = Writer(assistant, OpenFile(str(file)), clock), []
        drivers.append(Driver(TypingScreen(writer, Clipboard(sent.append)), writer, clock, size))
        drivers[-1].sent = sent
        return drivers[-1].settle() if ready else drivers[-1]

    return typing


class BoardDriver(Driver):
    def pick(self, *labels):
        """With the switch alone."""
        for label in labels:
            rows, scanner = self.screen.rows, self.screen.scanner
            row, column = next(
                (r, c)
                for r, row in enumerate(rows)
                for c, cell in enumerate(row.cells)
                if cell.label == label
            )
            if scanner.asleep:
                self.wait(1.1).send(" ")
            while self.screen.rows is rows:
                self.wait(1.06)
                while scanner.row != row or scanner.column not in (None, column):
                    self.wait(0.05)
                self.send(" ")
            self.state.assistant.finish()
            self.screen.tick()
        return self

    @property
    def message(self):
        return self.state.message.text

    @property
    def heard(self):
        self.settle()
        return self.record.read_text("utf-8").splitlines() if self.record.exists() else []


@pytest.fixture
def board(drivers, tmp_path):
    def board(*, size=(80, 24), **settings):
        record = tmp_path / f"heard{len(drivers)}.txt"
        listen = "import sys; open(sys.argv[1], 'ab').write(sys.stdin.buffer.read() + b'\\n')"
        voice = {"speech": {"command": [sys.executable, "-S", "-c", listen, str(record)]}}
        clock, assistant = Clock(), Assistant(load_settings(overrides=overlay(voice, settings)))
        talk = Conversation(assistant, Speaker(assistant.settings.speech), clock)
        assistant.finish()
        drivers.append(BoardDriver(AacScreen(talk, clock), talk, clock, size))
        drivers[-1].record = record
        return drivers[-1]

    return board
