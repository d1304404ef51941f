"""Character references, and the other things in the text of HTML and XML that are not letters."""

from predictor.hooks import OBJECT, Span

from .patterns import Scanner, regex

ENTITY = r"&(?:#[0-9]{1,8};?|#[xX][0-9a-fA-F]{1,8};?|[A-Za-z_][\w.-]{0,63};|[A-Za-z]{2,8})"

_INVISIBLE = "\u00ad\u200b\u2060\ufeff"
_SPECIAL = regex(
    rf"(?P<entity>{ENTITY})"
    rf"|(?P<invisible>[{_INVISIBLE}])"
    r"|(?P<margin>(?:\r\n?|\n)\s+)"
    r"|(?P<object>`[^`<\r\n]{1,200}`|\$\{[^{}]{0,200}\}"
    r"|\\\((?>(?:[^\\]|\\[^()]){1,2000})\\\)|\\\[(?>(?:[^\\]|\\[^\[\]]){1,2000})\\\]"
    r"|\$\$[^$]{1,2000}+\$\$|\$(?=\S)[^$\r\n]{1,200}+(?<=\S)\$(?!\d))"
)
_SPECIALS = Scanner(_SPECIAL, starts=rf"[&{_INVISIBLE}\r\n`$\\]")


def decoded(reference: str) -> str | None:
    """What a character reference reads as; None if it is only an ampersand and a word."""
    # Imported here, since the table is large and most files have no reference.
    from html import unescape
    from html.entities import html5

    if reference[1] == "#" or reference[1:] in html5:
        character = unescape(reference)
        return "" if character in _INVISIBLE else character
    return OBJECT if reference.endswith(";") else None


def character_data(text: str, start: int, end: int) -> list[Span]:
    """The text between two tags, decoded, and with its formulas hidden."""
    spans = []
    for match in _SPECIALS.finditer(text, start, end):
        if match.lastgroup == "entity":
            reading = decoded(match[0])
        elif match.lastgroup == "margin":
            reading = None if match[0] == "\r\n" else "\n"
        else:
            reading = OBJECT if match.lastgroup == "object" else ""
        if reading is None:
            continue
        if start < match.start():
            spans.append(Span(start, match.start()))
        spans.append(Span(match.start(), match.end(), reading))
        start = match.end()
    if start < end:
        spans.append(Span(start, end))
    return spans
