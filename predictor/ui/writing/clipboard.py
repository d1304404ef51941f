"""The system's clipboard, or failing that the terminal's."""

from base64 import b64encode
from collections.abc import Callable

import pyperclip


class Clipboard:
    def __init__(self, to_terminal: Callable[[str], object]) -> None:
        self._to_terminal, self._own = to_terminal, ""

    def copy(self, text: str) -> bool:
        """Returns whether it surely arrived. A terminal does not say if it obeyed."""
        self._own, data = text, text.encode("utf-8", "replace")
        try:
            pyperclip.copy(data.decode())
        except (pyperclip.PyperclipException, OSError):
            self._to_terminal(f"\x1b]52;c;{b64encode(data).decode()}\x07")
            return False
        return True

    def paste(self) -> str:
        try:
            return str(pyperclip.paste()) or self._own
        except (pyperclip.PyperclipException, OSError, UnicodeError):
            return self._own
