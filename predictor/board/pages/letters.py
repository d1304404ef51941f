"""Where the letters go on the board."""

import math
import unicodedata
from itertools import pairwise

from predictor.settings import AacSettings
from predictor.text.tokens import plain

# By frequency, the commoner a letter, the fewer the steps down and across to it.
_ENGLISH = {
    "frequency": [" etihlp", "aosrcgk", "nwdmbvx", "yufjqz'"],
    "alphabetical": [" abcdef", "ghijklm", "nopqrst", "uvwxyz'"],
    "qwerty": ["qwertyuiop", "asdfghjkl'", "zxcvbnm "],
}
_ENGLISH_GROUPS = ["abcd", "efgh", "ijkl", "mnop", "qrst", "uvwxyz"]
_FEWEST_ROWS = 4
_WIDEST = 12


def letter_rows(settings: AacSettings) -> list[str]:
    """The letters of each row, with the space and the apostrophe."""
    letters = _alphabet(settings)
    if not letters:
        return _ENGLISH.get(settings.letters, _ENGLISH["alphabetical"])
    keys = list(dict.fromkeys(f" {letters}'"))
    height = max(_FEWEST_ROWS, math.ceil(len(keys) / _WIDEST))
    width = math.ceil(len(keys) / height)
    places = [(row, column) for row in range(height) for column in range(width)]
    if settings.letters == "frequency":
        places.sort(key=sum)  # By the steps that it takes to get there.
    rows = [""] * height
    for key, (row, _) in zip(keys, places, strict=False):
        rows[row] += key
    return list(filter(None, rows))


def letter_groups(settings: AacSettings) -> list[str]:
    """The letters of each large key, in alphabetical order."""
    letters = sorted(set(_alphabet(settings)) - {"'"}, key=lambda letter: (plain(letter), letter))
    if not letters:
        return _ENGLISH_GROUPS
    count = len(_ENGLISH_GROUPS)
    cuts = [len(letters) * number // count for number in range(count + 1)]
    return ["".join(letters[start:end]) for start, end in pairwise(cuts) if start < end]


def _alphabet(settings: AacSettings) -> str:
    letters = unicodedata.normalize("NFC", settings.alphabet.lower())
    return "".join(letters.replace(",", "").split())
