"""Bytes to text and back, for files as people really save them."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from predictor.errors import PredictorError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CONTROL = re.compile(rb"[\x01-\x06\x0e-\x19\x1c-\x1f]")
LEGACY = "cp1252"
SIZE_LIMIT = 100_000_000  # Bytes of a file that is read whole.
_HEAD_SIZE = 4096  # Bytes.
# Unmarked UTF-16 in a Latin script has a zero in one half of nearly every pair, and seldom in the
# other. These are shares of all the bytes.
_FEWEST_ZEROS_IN_HIGH_HALF = 0.35
_MOST_ZEROS_IN_LOW_HALF = 0.02
# A text may have a few control characters, and one more for every so many bytes.
_FEW_CONTROLS = 4
_BYTES_A_CONTROL = 50


class BinaryFileError(PredictorError):
    def __init__(self, name: str) -> None:
        super().__init__(f"{name} is not a text file")


class Encoding(NamedTuple):
    """Enough to write decoded text back to the very same bytes."""

    name: str = "utf-8"
    mark: bytes = b""
    is_guess: bool = False  # Then only ASCII is sure to have been read as it was meant.

    @property
    def errors(self) -> str:
        return "surrogatepass" if self.name.startswith(("utf-16", "utf-32")) else "surrogateescape"

    def holds(self, text: str) -> bool:
        try:
            self.encode(text)
        except UnicodeEncodeError:
            return False
        return True

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.name, self.errors)

    def encode_or_utf8(self, text: str) -> bytes:
        """In this encoding if it holds the text, and otherwise in UTF-8."""
        return self.encode(text) if self.holds(text) else text.encode("utf-8", "replace")


def detect(data: bytes, name: str) -> Encoding:
    """The encoding of a file, or of the start of one."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return Encoding(encoding, mark)
    head = data[:_HEAD_SIZE]
    if b"\0" in data:
        return _unmarked_utf16(head, name)
    most_controls = _FEW_CONTROLS + len(head) // _BYTES_A_CONTROL
    if head.startswith(b"%PDF-") or len(_CONTROL.findall(head)) > most_controls:
        raise BinaryFileError(name)
    if data.isascii():
        return Encoding()
    valid = data.decode("utf-8", "ignore")
    stray = len(data) - len(valid.encode())
    # A few stray bytes among real UTF-8 characters are damage, not a code page.
    accented = len(valid) - len(valid.encode("ascii", "ignore"))
    return Encoding("utf-8" if stray <= accented else LEGACY, is_guess=stray > 0)


def _unmarked_utf16(head: bytes, name: str) -> Encoding:
    """The byte order of a file with zeros in it. It is binary unless they fall as in UTF-16."""
    even = head[::2].count(0)
    odd = head[1::2].count(0)
    too_few = max(even, odd) < len(head) * _FEWEST_ZEROS_IN_HIGH_HALF
    too_many = min(even, odd) > len(head) * _MOST_ZEROS_IN_LOW_HALF
    if too_few or too_many:
        raise BinaryFileError(name)
    return Encoding("utf-16-le" if odd > even else "utf-16-be")


def decode(data: bytes, name: str) -> tuple[str, Encoding]:
    encoding = detect(data, name)
    try:
        text = data[len(encoding.mark) :].decode(encoding.name, encoding.errors)
    except UnicodeDecodeError:
        raise PredictorError(f"{name} is cut short or not valid {encoding.name}") from None
    if "\0" in text:
        raise BinaryFileError(name)
    return text, encoding


def decode_document(data: bytes, name: str) -> tuple[str, Encoding]:
    """As `decode`, for a file that may come from anywhere, and so be in any older encoding."""
    text, encoding = decode(data, name)
    if not encoding.is_guess:
        return text, encoding
    from predictor.text.code_pages import likeliest

    encoding = encoding._replace(name=likeliest(data, encoding.name))
    return data.decode(encoding.name, encoding.errors), encoding


def decode_if_present(path: Path) -> tuple[str, Encoding]:
    """A file that is about to be edited. One that does not exist yet is empty, in UTF-8."""
    if not path.exists():
        return "", Encoding()
    return decode(path.read_bytes(), str(path))


def read_text(path: Path) -> str:
    return decode(path.read_bytes(), str(path))[0]


def read_entries(path: Path) -> list[tuple[int, str]]:
    """The numbered lines of a list that people edit, without blanks and # comments."""
    lines = enumerate((line.strip() for line in read_text(path).splitlines()), 1)
    return [(number, line) for number, line in lines if line and not line.startswith("#")]
