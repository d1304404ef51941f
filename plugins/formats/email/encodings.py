"""A body's transfer encoding, as spans that read as its text."""

import binascii
import codecs
from collections.abc import Iterator
from email.message import Message

from predictor import PredictorError
from predictor.hooks import Span

from ..shared.lines import lines_of
from ..shared.patterns import regex

_QUOTED_PRINTABLE = regex(r"(?P<soft_break>=[ \t]*(?:\r\n?|\n|\Z))|=[0-9A-Fa-f]{2}")
_UNENCODED = ("", "7bit", "8bit", "binary")


def body_spans(text: str, start: int, end: int, headers: Message) -> list[Span]:
    encoding = str(headers.get("Content-Transfer-Encoding", "")).strip("; \t").lower()
    if encoding in _UNENCODED:
        return [Span(start, end)]
    if encoding == "quoted-printable":
        return list(_quoted_printable(text, start, end, _decoder(headers)))
    if encoding == "base64":
        return list(_base64(text, start, end, _decoder(headers)))
    raise PredictorError(f"unknown transfer encoding {encoding!r}")


def _decoder(headers: Message) -> codecs.IncrementalDecoder:
    charset = headers.get_content_charset("utf-8")
    try:
        b"text".decode(charset, "replace")  # Refuses codecs that are not for text, such as zlib.
        return codecs.getincrementaldecoder(charset)("replace")
    except (LookupError, ValueError):
        raise PredictorError(f"unknown character set {charset!r}") from None


def _quoted_printable(
    text: str, start: int, end: int, decoder: codecs.IncrementalDecoder
) -> Iterator[Span]:
    character_start = None  # Of a character that takes several bytes.
    for match in _QUOTED_PRINTABLE.finditer(text, start, end):
        if start < match.start():
            yield Span(start, match.start())
            character_start = None
        start = match.end()
        if match["soft_break"]:
            continue
        if character_start is None:
            character_start = match.start()
        if character := decoder.decode(bytes.fromhex(match[0][1:])):
            yield Span(character_start, match.end(), character)
            character_start = None
    yield Span(start, end)


def _base64(text: str, start: int, end: int, decoder: codecs.IncrementalDecoder) -> Iterator[Span]:
    waiting = ""
    for line in lines_of(text, start, end):
        waiting += line.text.strip()
        whole = len(waiting) - len(waiting) % 4
        try:
            data = binascii.a2b_base64(waiting[:whole], strict_mode=True) if whole else b""
        except ValueError:
            raise PredictorError("the body is not valid base64") from None
        waiting = waiting[whole:]
        yield Span(line.start, line.end, decoder.decode(data))
    if waiting:
        raise PredictorError("the base64 body is cut short")
