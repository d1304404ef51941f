"""The accented forms of each letter, from Unicode's own tables."""

import re
import unicodedata
from functools import cache

COMMONEST = "éèëáàäíóöüñç"
_LATIN = (range(0xDF, 0x250), range(0x1E00, 0x1F00))
_WITH_MARK = re.compile(r"LATIN SMALL LETTER ([A-Z]) WITH (?!SMALL LETTER)")
# Letters of their own, filed under the one that is written in their place.
_OTHERS = {"æ": "a", "ð": "d", "ə": "e", "ı": "i", "ŋ": "n", "œ": "o", "ß": "s", "þ": "t"}


@cache
def forms_by_letter() -> dict[str, str]:
    """For each plain letter, its forms in Unicode's order, which has the commonest first."""
    plain = dict(_OTHERS)
    for block in _LATIN:
        for form in map(chr, block):
            if match := _WITH_MARK.match(unicodedata.name(form, "")):
                plain[form] = match[1].lower()
    forms = dict.fromkeys(sorted(set(plain.values())), "")
    for form in sorted(plain):
        forms[plain[form]] += form
    return forms
