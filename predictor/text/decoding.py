"""Bytes to text and back, for files as people really save them."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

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


class BinaryFileError(PredictorError):
    def __init__(self, name: str) -> None:
        super().__init__(f"{name} is not a text file")


@dataclass(frozen=True)
class Encoding:
    """Enough to write decoded text back to the very same bytes."""

    name: str = "utf-8"
    mark: bytes = b""

    @property
    def errors(self) -> str:
        return "surrogateescape" if self.name in ("utf-8", LEGACY) else "surrogatepass"

    def holds(self, text: str) -> bool:
        try:
            self.encode(text)
        except UnicodeEncodeError:
            return False
        return True

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.name, self.errors)


def detect(data: bytes, name: str) -> Encoding:
    """The encoding of a file, or of the start of one."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return Encoding(encoding, mark)
    head = data[:4096]
    if b"\0" in data:
        even, odd = head[::2].count(0), head[1::2].count(0)
        # Unmarked UTF-16 in a Latin script has a zero in one half of nearly every pair.
        if max(even, odd) < len(head) * 0.35 or min(even, odd) > len(head) * 0.02:
            raise BinaryFileError(name)
        return Encoding("utf-16-le" if odd > even else "utf-16-be")
    if head.startswith(b"%PDF-") or len(_CONTROL.findall(head)) > 4 + len(head) // 50:
        raise BinaryFileError(name)
    if data.isascii():
        return Encoding()
    valid = data.decode("utf-8", "ignore")
    stray = len(data) - len(valid.encode())
    # A few stray bytes among real UTF-8 characters are damage, not a code page.
    accented = len(valid) - len(valid.encode("ascii", "ignore"))
    return Encoding("utf-8" if stray <= accented else LEGACY)


def decode(data: bytes, name: str) -> tuple[str, Encoding]:
    encoding = detect(data, name)
    try:
        text = data[len(encoding.mark) :].decode(encoding.name, encoding.errors)
    except UnicodeDecodeError:
        raise PredictorError(f"{name} is cut short or not valid {encoding.name}") from None
    if "\0" in text:
        raise BinaryFileError(name)
    return text, encoding


def read_text(path: Path) -> str:
    return decode(path.read_bytes(), str(path))[0]


def read_entries(path: Path) -> list[tuple[int, str]]:
    """The numbered lines of a list that people edit, without blanks and # comments."""
    lines = enumerate((line.strip() for line in read_text(path).splitlines()), 1)
    return [(number, line) for number, line in lines if line and not line.startswith("#")]
