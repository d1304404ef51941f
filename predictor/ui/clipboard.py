"""The system's clipboard, or failing that the terminal's."""

import os
import shutil
import subprocess
import sys
from base64 import b64encode
from collections.abc import Callable

import pyperclip

# pyperclip would run these too, but it ignores their exit status. It also lends them our standard
# output, which they keep open for as long as they hold the text, so a pipe would never end.
_COPIERS = (
    ("WAYLAND_DISPLAY", ("wl-copy",)),
    ("DISPLAY", ("xclip", "-selection", "clipboard")),
    ("DISPLAY", ("xsel", "--clipboard", "--input")),
)
_PATIENCE = 3  # Seconds.


class Clipboard:
    def __init__(self, to_terminal: Callable[[str], object]) -> None:
        self._to_terminal, self._own = to_terminal, ""
        self.problem = ""  # What to tell the user, if the last copy failed.

    def copy(self, text: str) -> bool:
        """Copy the text. Returns whether it surely arrived, which a terminal does not tell."""
        self._own, self.problem = text, ""
        data = text.encode("utf-8", "replace")
        if reason := _copy_to_system(data):
            self._to_terminal(f"\x1b]52;c;{b64encode(data).decode()}\x07")
            self.problem = f"Could not copy: {reason}. Some terminals copy it all the same."
        return not self.problem

    def paste(self) -> str:
        if self.problem:
            return self._own  # The system's clipboard has something older.
        try:
            return str(pyperclip.paste()) or self._own
        except (pyperclip.PyperclipException, OSError, UnicodeError):
            return self._own


def _copy_to_system(data: bytes) -> str:
    """Copy to the system's clipboard. Returns why that failed, or ""."""
    reason = ""
    for variable, command in () if sys.platform in ("darwin", "win32") else _COPIERS:
        if os.environ.get(variable) and shutil.which(command[0]):
            if _succeeds(command, data):
                return ""
            reason = f"{command[0]} failed"
    if reason:
        return reason
    try:
        pyperclip.copy(data.decode())
    except (pyperclip.PyperclipException, OSError):
        return "no clipboard was found"
    return ""


def _succeeds(command: tuple[str, ...], data: bytes) -> bool:
    try:
        subprocess.run(
            command,
            input=data,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # So that the text outlives the terminal.
            timeout=_PATIENCE,
            check=True,
        )
    except (OSError, subprocess.SubprocessError):
        return False
    return True
