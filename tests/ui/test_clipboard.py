import base64
import os
import signal
import subprocess
import sys

import pyperclip
import pytest

from predictor.ui.clipboard import Clipboard

needs_x = pytest.mark.skipif(sys.platform in ("darwin", "win32"), reason="xclip")


@pytest.fixture
def xclip(write, tmp_path, monkeypatch):
    """Put a script in xclip's place, with no other program in reach."""

    def xclip(script):
        write("bin/xclip", f"#!/bin/sh\nPATH={os.defpath}\n{script}\n").chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path / "bin"))
        monkeypatch.setenv("DISPLAY", "none")

    return xclip


@needs_x
def test_a_failed_copy_says_so_and_the_text_can_still_be_pasted(xclip):
    xclip("echo older; exit 1")
    clipboard = Clipboard(lambda _: None)
    assert not clipboard.copy("héllo")
    assert "xclip failed" in clipboard.problem and clipboard.paste() == "héllo"


@needs_x
def test_a_pipe_ends_though_xclip_lives_on(xclip, tmp_path):
    xclip(f"cat > '{tmp_path}/copied'; sleep 600 & echo $! > '{tmp_path}/pid'")
    code = (
        "from predictor.ui import clipboard; clipboard._PATIENCE = 120;"
        " print(clipboard.Clipboard(print).copy('-v $(a)'))"
    )
    try:
        done = subprocess.run(
            [sys.executable, "-c", code], capture_output=True, timeout=120, check=True
        )
    finally:
        os.kill(int((tmp_path / "pid").read_text()), signal.SIGTERM)
    assert done.stdout == b"True\n" and (tmp_path / "copied").read_text() == "-v $(a)"


def test_without_a_clipboard_the_terminal_is_asked(typing, monkeypatch):
    def fail(_):
        raise pyperclip.PyperclipException

    monkeypatch.setattr(pyperclip, "copy", fail)
    for variable in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(variable, raising=False)
    screen = typing().send("héllo\x0b")
    (sent,) = screen.sent
    assert base64.b64decode(sent[7:-1]).decode() == "héllo" and "Could not copy" in screen.text
