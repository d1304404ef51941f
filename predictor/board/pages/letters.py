"""Where the letters go on the board."""

import math
import unicodedata

from predictor.settings import AacSettings

# By frequency, the commoner a letter, the fewer the steps down and across to it.
_ENGLISH = {
    "frequency": [" etihlp", "aosrcgk", "nwdmbvx", "yufjqz'"],
    "alphabetical": [" abcdef", "ghijklm", "nopqrst", "uvwxyz'"],
    "qwerty": ["qwertyuiop", "asdfghjkl'", "zxcvbnm "],
}
_FEWEST_ROWS = 4
_WIDEST = 12


def letter_rows(settings: AacSettings) -> list[str]:
    """The letters of each row, with the space and the apostrophe."""
    letters = "".join(unicodedata.normalize("NFC", settings.alphabet.lower()).split())
    if not letters:
        return _ENGLISH[settings.letters]
    keys = list(dict.fromkeys(f" {letters.replace(',', '')}'"))
    height = max(_FEWEST_ROWS, math.ceil(len(keys) / _WIDEST))
    width = math.ceil(len(keys) / height)
    places = [(row, column) for row in range(height) for column in range(width)]
    if settings.letters == "frequency":
        places.sort(key=sum)  # By the steps that it takes to get there.
    rows = [""] * height
    for key, (row, _) in zip(keys, places, strict=False):
        rows[row] += key
    return list(filter(None, rows))
