"""prompt_toolkit on Windows draws on the system's standard output, whatever stream it is given."""

import ctypes
from types import SimpleNamespace

import prompt_toolkit.output
import pytest

from predictor import PredictorError
from predictor.cli.writing import screens

PIPE, CONSOLE = 100, 200
STD_OUTPUT_HANDLE, STD_ERROR_HANDLE = -11, -12


@pytest.fixture
def windows(monkeypatch):
    """Stand in for Windows, with a pipe as standard output. It may claim to be a terminal."""

    def windows(*, output_isatty):
        handles = {STD_OUTPUT_HANDLE: PIPE, STD_ERROR_HANDLE: CONSOLE}

        def set_handle(which, handle):
            handles[which] = handle.value

        def create_output(always_prefer_tty):
            if handles[STD_OUTPUT_HANDLE] != CONSOLE:
                raise Exception("No Windows console found.")
            return "the console"

        kernel = SimpleNamespace(GetStdHandle=handles.get, SetStdHandle=set_handle)
        terminal = SimpleNamespace(isatty=lambda: True)
        output = SimpleNamespace(isatty=lambda: output_isatty)
        system = SimpleNamespace(platform="win32", stdin=terminal, stdout=output, stderr=terminal)
        monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
        monkeypatch.setattr(prompt_toolkit.output, "create_output", create_output)
        monkeypatch.setattr(screens, "sys", system)

    return windows


def test_a_piped_editor_draws_on_the_console(windows):
    windows(output_isatty=False)
    assert screens.open_output() == "the console"


def test_a_device_that_is_no_console_is_refused_in_a_line(windows):
    windows(output_isatty=True)  # As NUL does.
    with pytest.raises(PredictorError, match="cannot draw on this terminal: No Windows console"):
        screens.open_output()
