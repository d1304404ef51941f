"""The real program in a pseudo-terminal, and its screen as a terminal would show it."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sys
import termios
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Self

import pyte


class PseudoTerminal:
    def __init__(self, *arguments: str, size: tuple[int, int] = (80, 24), piped: bool = False):
        self.screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self.screen)
        self._master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", size[1], size[0], 0, 0))
        self.process = subprocess.Popen(
            [sys.executable, "-m", "predictor", *arguments],
            stdin=slave,
            stdout=subprocess.PIPE if piped else slave,
            stderr=slave,
            env=os.environ | {"TERM": "xterm-256color", "PYTHONUTF8": "1"},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(slave)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.communicate()
        self.hang_up()

    @property
    def text(self) -> str:
        return "\n".join(self.screen.display)

    def send(self, keys: str) -> None:
        os.write(self._master, keys.encode())

    def wait_for(self, wanted: str | Callable[[], object]) -> None:
        deadline = time.monotonic() + 300
        while not (wanted in self.text if isinstance(wanted, str) else wanted()):
            if time.monotonic() > deadline:
                raise TimeoutError(f"{wanted!r} never came; the screen is:\n{self.text}")
            self._read()
        while self._read():
            pass

    def wait_for_exit(self) -> int:
        self.wait_for(lambda: self.process.poll() is not None)
        return self.process.returncode

    def hang_up(self) -> None:
        if self._master >= 0:
            os.close(self._master)
            self._master = -1

    def _read(self) -> bool:
        with suppress(OSError):
            if select.select([self._master] * (self._master >= 0), [], [], 0.05)[0]:
                self._stream.feed(data := os.read(self._master, 1 << 16))
                return bool(data)
        return False
