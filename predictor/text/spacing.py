"""Where a space that was added after a word belongs, once more is written.

The editor and the board share these rules. They never apply to a space that was typed.
"""

import re

CLOSING = ".,!?;:)]}”’…"
_JOINING = "'-/"  # These close up to the word before them, and the next word closes up to them.
_OPENING = "([{“‘¿¡#@$£€*_"
_DASHES = "—–"
_LONGEST_QUOTATION = 2000  # Characters.
_SINGLE_QUOTE = re.compile(r"(?P<opening>(?<![^\s(\[\"“—–])'(?=\S))|(?<=\S)'(?!\w)")
_ELISION = re.compile(r"(?i)(?<![\w'])[^\W\d_ai]\Z")  # The o of o'clock, the l of l'eau.
_LAST_WORD = re.compile(r"[^\W\d_]{1,40}\Z")
_CLITICS = ("s", "t", "d", "m", "ll", "re", "ve")
# These end as a plural does, but own nothing.
_NO_PLURALS = frozenset(
    ("as", "does", "goes", "has", "his", "is", "its", "means", "reads", "says", "this", "us", "was")
)


def closes_up(before: str, character: str) -> bool:
    """Whether typing `character` takes away the space that was added after `before`."""
    if character.isdigit():  # 3.50
        return re.fullmatch(r"\d[.,:]", before[-2:]) is not None
    if character == '"':
        return _in_double_quotes(before)
    if character == "'" and before.endswith(tuple(CLOSING)):
        return _in_single_quotes(before)
    return character in CLOSING + _JOINING + "\n"


def needs_space(before: str) -> bool:
    """Whether a word that is put after `before` needs a space in front."""
    last = before[-1:] or " "
    if last == '"':
        return not _in_double_quotes(before)
    if last == "'":
        rest = before[:-1]
        return needs_space(rest[-1:]) and not _ELISION.search(rest[-2:])
    return not last.isspace() and last not in _OPENING + _JOINING + _DASHES


def spaced_apostrophe(before: str, after: str) -> str:
    """An apostrophe that took away the space added after a word, with that space in its place.

    The word `after` it tells a contraction, `Zoe's`, from a possessive, `nurses' station`, and
    from a quotation, `said 'no`.
    """
    if any(clitic.startswith(after.lower()) for clitic in _CLITICS):
        return "'"
    if _ELISION.search(before[-2:]):
        return "'"
    return "' " if _in_single_quotes(before) or _ends_in_plural(before) else " '"


def _ends_in_plural(text: str) -> bool:
    match = _LAST_WORD.search(text[-40:])
    word = match[0].lower() if match else ""
    return word.endswith("s") and not word.endswith("ss") and word not in _NO_PLURALS


def _in_double_quotes(before: str) -> bool:
    return _last_line(before).count('"') % 2 == 1


def _in_single_quotes(before: str) -> bool:
    quotes = list(_SINGLE_QUOTE.finditer(_last_line(before)[-_LONGEST_QUOTATION:]))
    return bool(quotes) and quotes[-1].lastgroup == "opening"


def _last_line(text: str) -> str:
    return text[text.rfind("\n") + 1 :]
