"""Where a space that was added after a word belongs, once more is written.

The editor and the board share these rules. They never apply to a space that was typed.
"""

import re

CLOSING = ".,!?;:)]}”’…"
_JOINING = "'-/"  # These close up to the word before them, and the next word closes up to them.
_OPENING = "([{“‘¿¡#@$£€*_"
_DASHES = "—–"
_LONGEST_QUOTATION = 2000  # Characters.
_LONGEST_WORD = 40
_SINGLE_QUOTE = re.compile(r"(?P<opening>(?<![^\s(\[\"“—–])'(?=\S))|(?<=\S)'(?!\w)")
_ELISION = re.compile(r"(?i)(?<![\w'])[^\W\d_ai]\Z")  # The o of o'clock, the l of l'eau.
_LAST_WORD = re.compile(r"[^\W\d_]+\Z")
_CLITICS = ("s", "t", "d", "m", "ll", "re", "ve", "nt")
_WORDS_WITH_ONE = ("ma'am", "ne'er", "qur'an", "hawai'i", "hallowe'en", "rock'n")
# These end as a plural does, but own nothing.
_NO_PLURALS = re.compile("as|does|goes|has|his|is|its|means|reads|says|this|us|was|writes|yes")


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
    match = _LAST_WORD.search(before[-_LONGEST_WORD:])
    word = match[0].lower() if match else ""
    ending = after.lower().partition("'")[0]
    is_contraction = any(clitic.startswith(ending) for clitic in _CLITICS)
    is_one_word = any(whole.startswith(f"{word}'{ending}") for whole in _WORDS_WITH_ONE)
    if is_contraction or is_one_word or _ELISION.search(before[-2:]):
        return "'"
    return "' " if _in_single_quotes(before) or _is_plural(word) else " '"


def _is_plural(word: str) -> bool:
    return word.endswith("s") and not word.endswith("ss") and not _NO_PLURALS.fullmatch(word)


def _in_double_quotes(before: str) -> bool:
    return _last_line(before).count('"') % 2 == 1


def _in_single_quotes(before: str) -> bool:
    quotes = list(_SINGLE_QUOTE.finditer(_last_line(before)[-_LONGEST_QUOTATION:]))
    return bool(quotes) and quotes[-1].lastgroup == "opening"


def _last_line(text: str) -> str:
    return text[text.rfind("\n") + 1 :]
