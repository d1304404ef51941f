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
# These Latin-1 symbols are at home on the end of a word: a footnote's mark, a fraction, ®.
_SIGN_ON_WORD = re.compile(r"(?<=[A-Za-z]{3})[©®°²³¹¼-¾]+(?=[.,;:!?)\]\"'”’]*$)")
# Words with only a slash or a stop between them, which may be prose as well as code.
_RUN_TOGETHER = re.compile(
    r"""[("“‘']* (
        [A-Za-z][a-z]+ (?: /[A-Za-z][a-z]+ ){1,3}  # send/receive
      | [A-Za-z][a-z']+ [.?:] [A-Z][a-z']*  # paid.Then
      | [A-Za-z][a-z']+ \.{3} [A-Za-z][a-z']*  # wait...then
    ) [.,;:!?)"”’']*""",
    re.VERBOSE,
)
_LONGEST_CHUNK = 200


@lru_cache(maxsize=50_000)
def is_code(chunk: str) -> bool:
    """For a run of characters without spaces."""
    if len(chunk) > _LONGEST_CHUNK:
        return True
    return _CODE.search(_SIGN_ON_WORD.sub("", chunk)) is not None


@lru_cache(maxsize=50_000)
def words_run_together(chunk: str) -> tuple[str, ...]:
    """The words of a chunk that `is_code` takes, if it may only lack a space. Otherwise none."""
    match = _RUN_TOGETHER.fullmatch(chunk)
    return tuple(re.split(r"[/.?:]+", match[1])) if match else ()


def chunk_around(text: str, start: int, end: int) -> tuple[str, str]:
    """What adjoins `text[start:end]` before and after, as far as a space."""
    before = re.split(r"\s", text[max(start - _LONGEST_CHUNK, 0) : start])[-1]
    after = re.split(r"\s", text[end : end + _LONGEST_CHUNK])[0]
    return before, after


def is_within_code(text: str, start: int, end: int) -> bool:
    """Whether what adjoins `text[start:end]` makes it part of some code. "e.g." alone is not."""
    before, after = chunk_around(text, start, end)
    inside = re.sub(r"(?s)\w(?:.*\w)?", "xxx", text[start:end])
    return any(map(is_code, f"{before}{inside}{after}".split()))
