"""Running an outside program on some text. The text is only ever data to it."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from threading import Lock, Thread
from typing import IO, NamedTuple

_POLL_SECONDS = 0.5  # Between looks at a running program.


class Call(NamedTuple):
    arguments: list[str]
    input: bytes = b""
    environment: dict[str, str] | None = None


class Outcome(NamedTuple):
    failed: bool
    errors: str  # What the program wrote on standard error, or why it did not run.

    @property
    def last_error(self) -> str:
        lines = self.errors.strip().splitlines()
        return lines[-1] if lines else ""


class Run:
    """One run of a program, which another thread may stop, even before it starts."""

    def __init__(self, call: Call, seconds: float) -> None:
        self.call = call
        self._seconds = seconds
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = Lock()
        self.stopped = False

    def wait(self) -> Outcome:
        """Run the program until it ends, or its time is up."""
        try:
            return self._run()
        except OSError as error:
            return Outcome(True, error.strerror or str(error))
        except ValueError as error:
            return Outcome(True, str(error))

    def stop(self) -> None:
        with self._lock:
            self.stopped = True
            if self._process and self._process.poll() is None:
                kill(self._process)

    def _run(self) -> Outcome:
        with self._lock:
            if self.stopped:
                return Outcome(True, "it was stopped")
            process = self._process = subprocess.Popen(
                [os.path.expanduser(self.call.arguments[0]), *self.call.arguments[1:]],  # noqa: PTH111
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                env=self.call.environment,
                start_new_session=True,
            )
        errors = self._talk_to(process)
        if errors is None:
            return Outcome(True, "it did not finish")
        return Outcome(process.returncode != 0, errors.decode(errors="replace"))

    def _talk_to(self, process: "subprocess.Popen[bytes]") -> bytes | None:
        """Feed the program its input. Returns its standard error, or None if it ran out of time."""
        deadline = time.monotonic() + self._seconds
        # After a timeout, `communicate` sends no more, and a player takes its audio slowly.
        pipe = process.stdin
        process.stdin = None
        Thread(target=_feed, args=(pipe, self.call.input), daemon=True).start()
        while time.monotonic() < deadline:
            try:
                return process.communicate(timeout=_POLL_SECONDS)[1]
            except subprocess.TimeoutExpired as waiting:
                # It has ended, and left a child that keeps the pipe open, as xclip does.
                if process.poll() is not None:
                    return waiting.stderr or b""
        kill(process)
        process.wait()
        return None


def _feed(pipe: IO[bytes], data: bytes) -> None:
    with suppress(OSError), pipe:  # It may end without reading.
        pipe.write(data)


def kill(process: "subprocess.Popen[bytes]") -> None:
    """End a process with its children, since a script's player would otherwise speak on."""
    with suppress(OSError):
        if sys.platform == "win32":
            command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
            subprocess.run(command, capture_output=True, check=False)
        else:
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
