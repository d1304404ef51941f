"""What stands around a hit, and the signs there that it is no word, or is meant as it is."""

import re
import unicodedata

from .scanning import PART, Hit
from .table import english

_REACH = 200  # Characters to each side. A line may be as long as the file.
_LAST_LATIN = 0x24F

# This reads outwards from the word, so it is matched against reversed text.
_BREAK_BEFORE = re.compile(
    r"""
      [ \t>*/\#;%"']{0,40}\n\r?[ \t"\\]{0,3}[-=\xad‐][A-Za-z]                # A line end.
    | ;(?:yhs|(?:lmu|etuca|evarg|cric|edlit|lidec)\w|gilzs|\w{2,4}\#)&[A-Za-z] # An entity.
    | \}[A-Za-z]{1,2}\{?\ ?["'`^~=.a-z]?\\ | \{?["`^~=]\\[A-Za-z{] | '\\\{?[A-Za-z]  # An accent.
    | [\\%]                                                     # An escape or a conversion.
    """,
    re.VERBOSE,
)
_BREAK_AFTER = re.compile(
    r"""
      [-\xad‐][ \t"\\]{0,3}\r?\n | =\r?\n[a-z]                               # A line end.
    | &(?:shy|\w(?:uml|acute|grave|circ|tilde|cedil)|szlig|\#\w{2,4});[a-z]  # An entity.
    | (?:\\*['’`´]{1,2}|&\#?\w+;|\\u2019)(?:t|ve|ll|re|d|n)\b                # A contraction.
    | \{?\\(?:["'`^~=]\{?[a-z]|ss|[cvuH][{ ]|u00[c-fC-F]|x[c-fC-F]|3\d\d) | %C\d%  # An accent.
    """,
    re.VERBOSE,
)
# After the start of a word: a speaker is cut off, or a pattern has the rest.
_CUT_OFF = re.compile(r"[—–…*\[{]|--|-[\"”]|\.[.*]|\((?:\?:)?[a-z|]+\)|\\w")
# What may part two pieces of one word: a tag, a mark, or the end of a string that goes on below.
_GAP = r"""(?:</?\w[^<>]{0,60}>|[^\w\s]|_){0,6}|["'][ \t+.,\\]*\r?\n[ \t+.]*["']|\\?\r?\n"""
_PIECE_BEFORE = re.compile(rf"(?<![a-z])([A-Za-z][a-z]*+)(?:{_GAP})\Z")
_PIECE_AFTER = re.compile(rf"(?:{_GAP})([A-Za-z][a-z]*)")
_PIECE_REACH = 60

_UNSPACED = re.compile(r"\S*")
_SEVERAL_BARS = 2
_STRETCH_BEFORE = re.compile(r"""[^\s"'`<>(),;]*""")  # Reversed, too.
_STRETCH_AFTER = re.compile(r"""[^\s"'`<>(),;]*""")
_ADDRESS = re.compile(
    r"://|^www\.|^(?:mailto|data|urn):|[\w.]@[\w-]+\.[a-z]|[\w-]\.(?:com|org|net|edu|gov|io)(?:/|\W*$)"
)
_ENCODED = re.compile(r"[A-Za-z\d+/=_-]{16,}")
_DIGITS_BETWEEN_LETTERS = re.compile(r"[A-Za-z]\d+[A-Za-z]")
_CREDIT = re.compile(r"(?i)copyright|\(c\)|©|author|contribut|maintainer|thanks|\bby\b|<\S+@\S+>")
_BEFORE_HANDLE = re.compile(r"(?:[\w,:] |[(\[])@[\w-]*\Z")
_ABOUT_SPELLING = re.compile(
    r"(?i)\btypos?\b|mis-?spel|\bspell(?:ing|ed|t)\b|\bsic\b|codespell|cspell|spell-?check"
    r"|ignore-words"
)


class Surroundings:
    """A hit as it is written, with the text to each side of it."""

    def __init__(self, text: str, hit: Hit) -> None:
        self.hit = hit
        self.written = text[hit.start : hit.end]
        self.before = text[max(0, hit.start - _REACH) : hit.start]
        self.after = text[hit.end : hit.end + _REACH]
        self.line_before = self.before.rpartition("\n")[2]
        self.line_after = self.after.partition("\n")[0]

    def is_no_word(self) -> bool:
        """Whether it is a piece of a word, of a pattern, of an address or of data."""
        if self._is_broken() or self._joins_a_piece():
            return True
        return self._is_among_alternatives() or self._is_in_address_or_data()

    def is_meant(self) -> bool:
        """Whether it is somebody's name, shortened on purpose, or being spoken of."""
        line = f"{self.line_before} {self.line_after}"
        if _ABOUT_SPELLING.search(line) or self._is_beside_its_fix() or self._is_name(line):
            return True
        return self.hit.is_cut_short and (self.written.isupper() or self._drops_its_end())

    def _drops_its_end(self) -> bool:
        """As dialect does: nothin'."""
        return self.before.endswith((" ", "\n", "“")) and self.after.startswith(("'", "’"))

    def _is_broken(self) -> bool:
        if _is_letter(self.before[-1:]) or _is_letter(self.after[:1]):
            return True
        if self.hit.is_cut_short and _CUT_OFF.match(self.after):
            return True
        is_escaped = self.before[-2:-1] == "\\" and self.before[-1] in "nrt"
        if is_escaped:
            # Both \nteh and LaTeX's \title lost their first letter to the scan.
            return not self.written[0].isupper() and not self._is_after_escape()
        # A capital starts a word anew, as in a PHP namespace.
        if not self.written.istitle() and _BREAK_BEFORE.match(self.before[::-1]):
            return True
        return bool(_BREAK_AFTER.match(self.after))

    def _is_after_escape(self) -> bool:
        """Whether the backslash and letter before it are an escape, and not a word's start."""
        whole = self.before[-1] + self.hit.word
        return not any(whole.endswith(fix) for fix in self.hit.entry.fixes)

    def _joins_a_piece(self) -> bool:
        """Whether it makes a word with what stands against it: <b>W</b>elcome, IOerror."""
        is_english = english().is_english
        word = self.hit.word
        if self.before[-1:].isupper() and self.written.istitle() and is_english(word[1:]):
            return True
        before = _PIECE_BEFORE.search(self.before[-_PIECE_REACH:])
        after = _PIECE_AFTER.match(self.after)
        start = before[1].lower() if before else ""
        end = after[1].lower() if after else ""
        return any(map(is_english, (start + word, word + end, start + word + end)))

    def _is_among_alternatives(self) -> bool:
        """A pattern may share out the starts and ends of its words: s(et|erialize|ort)."""
        run = _matched(_UNSPACED, self.before[::-1]) + _matched(_UNSPACED, self.after)
        return run.replace("||", "").count("|") >= _SEVERAL_BARS

    def _is_in_address_or_data(self) -> bool:
        start = _matched(_STRETCH_BEFORE, self.before[::-1])[::-1]
        stretch = start + self.written + _matched(_STRETCH_AFTER, self.after)
        if _ADDRESS.search(stretch):
            return True
        for run in _ENCODED.finditer(stretch):
            if run.start() <= len(start) < run.end():
                return _is_random(run[0])
        return not self.hit.is_whole and len(_DIGITS_BETWEEN_LETTERS.findall(stretch)) > 1

    def _is_beside_its_fix(self) -> bool:
        """As in a changelog's "`recieve` to `receive`", or a table of corrections."""
        link = re.match(
            r"""\w*[`"'*()]*\s*(?:=?=>|->|→|to|:(?= ?["']))\s*[`"'*]*(\w+)""", self.line_after
        )
        return bool(link and link[1].lower().startswith(self.hit.entry.fixes))

    def _is_name(self, line: str) -> bool:
        if not self.hit.is_whole:
            return False
        is_in_its_address = re.search(rf"://\S*/{self.written}/", line)
        if is_in_its_address or _BEFORE_HANDLE.search(self.line_before[-_PIECE_REACH:]):
            return True
        if not self.written.istitle() or not _CREDIT.search(line):
            return False
        previous = "".join(self.line_before.split()[-1:])
        following = "".join(self.line_after.split()[:1])
        return previous.istitle() or following.istitle() or bool(_CREDIT.search(previous))


def _matched(pattern: re.Pattern[str], text: str) -> str:
    match = pattern.match(text)
    return match[0] if match else ""


def _is_letter(character: str) -> bool:
    """Whether it goes on a word that the scan, which knows only ASCII, took to end."""
    if character.isascii():
        return False
    if character.isalpha():
        return ord(character) <= _LAST_LATIN or "LATIN" in unicodedata.name(character, "")
    # An accent, a soft hyphen, or a letter that could not be decoded.
    return unicodedata.category(character) in ("Mn", "Cf", "Cs") or character in "\ufffd©¨¤¶¼"


def _is_random(run: str) -> bool:
    """Whether it is a hash or encoded data, whose parts are short and seldom words."""
    parts = PART.findall(run)
    is_english = english().is_english
    in_words = sum(len(part) for part in parts if len(part) > 2 and is_english(part.lower()))
    is_choppy = len(run) < 4 * len(parts) or len(_DIGITS_BETWEEN_LETTERS.findall(run)) > 1
    return is_choppy and in_words < len(run) / 4
