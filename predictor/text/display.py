"""Making users' text safe to show on a terminal."""

import re

# Control characters, direction overrides, line separators, and bytes that were not valid text.
_UNSAFE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"


def printable(text: str) -> str:
    """One line, with a visible stand-in of the same length for each character that is not text."""
    return re.sub(_UNSAFE, lambda match: _stand_in(match[0]), text)


def printable_lines(text: str) -> str:
    """As `printable`, but keeping the text's lines and tabs."""
    text = re.sub("\r\n?", "\n", text)
    return re.sub(_UNSAFE, lambda m: m[0] if m[0] in "\t\n" else _stand_in(m[0]), text)


def _stand_in(character: str) -> str:
    if character == "\t":
        return " "
    return chr(0x2400 + ord(character)) if character < " " else "\ufffd"
