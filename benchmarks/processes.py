"""The time and the memory of a command.

`run` takes both at once. Watching a command slows it down, so a short one is run twice instead:
for `seconds`, and for `footprint`.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

Command = Sequence[object]

# The system's own high-water mark misses nothing, but starts from the size of the parent.
_SMALL_PARENT = """
import os, sys
silenced = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=silenced)
print(os.wait4(child, 0)[2].ru_maxrss)
"""
_MAXRSS_UNIT = 1 if sys.platform == "darwin" else 1024


class Run(NamedTuple):
    seconds: float
    megabytes: float  # The peak resident size of the process and its children together.
    output: str


class Footprint(NamedTuple):
    """Peaks, in MB."""

    largest: float  # The resident size of the largest process, with the files that it has mapped.
    own: float  # That of all the processes together, without mapped files. It is sampled.


def run(command: Command, stdin: Path | None = None) -> Run:
    with (
        (stdin or Path(os.devnull)).open("rb") as source,
        tempfile.TemporaryFile() as output,
        tempfile.TemporaryFile() as errors,
    ):
        began, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), stdin=source, stdout=output, stderr=errors)
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
                process.wait(0.02)
        seconds = time.perf_counter() - began
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            raise SystemExit(f"{command} failed: {errors.read().decode()}")
        return Run(seconds, peak / 1e6, output.read().decode())


def fastest(command: Command, stdin: Path | None = None, times: int = 3) -> Run:
    return min(run(command, stdin) for _ in range(times))


def seconds(command: Command) -> float:
    """A checker's findings give it an exit status, so only Predictor's for trouble is a failure."""
    began = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, check=False)
    took = time.perf_counter() - began
    if done.returncode == 2:
        raise SystemExit(f"{command} failed: {done.stderr.decode()}")
    return took


def footprint(command: Command) -> Footprint:
    arguments = [sys.executable, "-S", "-c", _SMALL_PARENT, *map(str, command)]
    parent = psutil.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    own = 0
    while parent.poll() is None:
        with suppress(psutil.Error):
            sizes = [child.memory_info() for child in parent.children(recursive=True)]
            own = max(own, sum(size.rss - getattr(size, "shared", 0) for size in sizes))
        time.sleep(0.005)
    largest = int(parent.communicate()[0]) * _MAXRSS_UNIT
    return Footprint(largest / 1e6, own / 1e6)
