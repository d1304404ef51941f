"""What is not prose within a paragraph of plain text, into which people bring any markup."""

import re
from collections.abc import Iterable

from predictor.hooks import OBJECT, Span

from ..shared.decoded import decode_markup
from ..shared.entities import decoded
from ..shared.patterns import SPACED_MATH, Scanner, regex, word_set

_BREAK = r"(?:\r\n?|\n)"
_LETTERS = r"[^\W\d_]{1,40}"
_INLINE = regex(
    rf"""
      (?P<margin>{_BREAK}[ \t>]+)
    | (?P<hyphenated>(?<![^\W\d_])(?P<head>{_LETTERS})
        (?P<tails>(?:[-\u00ad\u2010][ \t]*+{_BREAK}[ \t>]*+{_LETTERS})+))
    | (?P<tex_quote>``(?=\w[^`]{{0,200}}?[\w.,!?]''(?!`)))
    | (?P<object>
        `[^`'\s]{{1,80}}'(?![\w`])                              # GNU's quotes
      | (?::[\w:.+-]{{1,40}}:)?(?<!`)(?P<ticks>`++)(?s:.{{1,1000}}?)(?<!`)(?P=ticks)(?!`)_{{0,2}}
      | (?i:<(?P<element>code|kbd|samp|tt|var|pre|c|script|style)\b[^<>]{{0,300}}>
            (?s:.{{0,2000}}?)</(?P=element)>)
      | <[a-z]{{2,12}}:[^\s<>]++> | <[\w.+-]++@[\w.-]++>
      | (?<![a-zA-Z])[a-zA-Z]{{2,12}}://[^\s<>()\[\]]*[\w/]
      | \{{[{{%@][^{{}}]{{0,300}}\}}\}}? | \$\{{[^{{}}]{{0,100}}\}}
      | \[\^[^\[\]\s]{{1,80}}\]:? | \[\[[^\[\]]{{1,200}}\]\]
      | (?<![\w$])\$[^\s$\d][^$\r\n]{{0,200}}(?<=\S)\$(?!\w)    # Math
      | {SPACED_MATH}
      )
    | (?P<line_break_tag></?(?i:br|p|li|td|th|div|h[1-6])\b[^<>]{{0,500}}>)
    | (?P<markup>
        <!--(?s:.{{0,1000}}?)-->
      | </?[A-Za-z][\w:.-]*+(?:\s[^<>=]{{0,100}}=[^<>]{{0,500}}|\s*/)?>
      | !?\[(?=[^\[\]]{{1,500}}\][(\[])                         # Around a link's text
      | \]\((?:[^()\s]|\([^()\s]{{0,200}}\)){{0,1000}}(?:\s["'][^()]{{0,300}}["'])?\)
      | \]\[[^\[\]]{{0,200}}\]
      | (?<![\w*])(?:\*{{1,3}}|~~)(?=[^\s*]) | (?<=[^\s*])(?:\*{{1,3}}|~~)(?![\w*])
      )
    | (?P<entity>&(?:[a-zA-Z][a-zA-Z0-9]{{1,30}}|\#[0-9]{{1,7}}|\#[xX][0-9a-fA-F]{{1,6}});)
    """,
    re.VERBOSE,
)
# Each match of _INLINE starts with one of these, but for an address and a hyphenated word.
_SYMBOLS = Scanner(_INLINE, starts=r"[`<\[\]&*~{$!:\r\n]")
_MARKUP_CHARACTER = regex(r"[`<\[\]&*~{$]")
_INDENTED_LINE = regex(r"[\r\n][ \t>]")
_HYPHEN_AT_LINE_END = regex(r"[-\u00ad\u2010][ \t]*+[\r\n]")
_WORD = regex(_LETTERS)
# A hyphen after one of these belongs to a compound, and was not put in to fill the line.
_COMPOUND_HEADS = word_set("""
    all cross first full half high ill left long low multi non one open read right self short
    so third three two user well
""")


def inline_spans(text: str, start: int, end: int) -> list[Span]:
    """The paragraph `text[start:end]`, less code, link targets, tags and its lines' margins."""
    spans = decode_markup(_inline_markup(text, start, end), start, end, _reading)
    return [span for span in spans if span.start < span.end]


def _inline_markup(text: str, start: int, end: int) -> Iterable[re.Match[str]]:
    """The matches of _INLINE, which is too slow to try at every character of every paragraph."""
    is_hyphenated = _HYPHEN_AT_LINE_END.search(text, start, end)
    has_markup = _MARKUP_CHARACTER.search(text, start, end)
    if not (is_hyphenated or has_markup or _INDENTED_LINE.search(text, start, end)):
        return []
    if is_hyphenated or text.find("://", start, end) >= 0:
        return _INLINE.finditer(text, start, end)
    return _SYMBOLS.finditer(text, start, end)


def _reading(match: re.Match[str]) -> str | None:
    if match["markup"]:
        return None
    if match["margin"]:
        return "\n"
    if match["tex_quote"]:
        return '"'
    if match["line_break_tag"]:
        return " "
    if match["entity"]:
        return decoded(match[0])
    if match["hyphenated"]:
        parts = _WORD.findall(match[0])
        is_compound = parts[0].lower() in _COMPOUND_HEADS or parts[1].istitle()
        after_hyphen = match.string[match.start() - 1 : match.start()] == "-"
        return "-".join(parts) if is_compound or after_hyphen else "".join(parts)
    return OBJECT
