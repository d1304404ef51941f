"""Paths, addresses, options and identifiers that stand in prose with no markup round them."""

import re
from functools import lru_cache

# A run without spaces that holds any of these is a path, an address, an option or code; or, with a
# Latin-1 symbol, text read in the wrong encoding.
_CODE = re.compile(
    r"""[\\/@=<>{}|~^$%#&+`\ufffc\ud800-\udfff] | \w[._:]+\w | \w\( | \w\[ | \d[^\W\d] | [^\W\d]\d
    | ^[("'\[]*(?:--?|\.)\w | ^[("'\[]*_\w*[^\W_]\W*$ | \w\*+\w | \w[¢-ª¬®-º¼-¾] | \w[)\]?]\w""",
    re.VERBOSE,
)
_LONGEST_CHUNK = 200


@lru_cache(maxsize=50_000)
def is_code(chunk: str) -> bool:
    """For a run of characters without spaces."""
    return len(chunk) > _LONGEST_CHUNK or _CODE.search(chunk) is not None


def is_within_code(text: str, start: int, end: int) -> bool:
    """Whether what adjoins `text[start:end]` makes it part of some code. "e.g." alone is not."""
    before = re.split(r"\s", text[max(start - _LONGEST_CHUNK, 0) : start])[-1]
    after = re.split(r"\s", text[end : end + _LONGEST_CHUNK])[0]
    inside = re.sub(r"(?s)\w(?:.*\w)?", "x", text[start:end])
    return any(map(is_code, f"{before}{inside}{after}".split()))
