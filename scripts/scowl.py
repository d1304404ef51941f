"""Debian's SCOWL word lists (`apt-get install scowl`)."""

from collections.abc import Iterable
from pathlib import Path

FOLDER = Path("/usr/share/dict/scowl")
AMERICAN = ("american", "variant_1")
BRITISH = ("british", "british_z", "british_variant_1")
ALL = ("english", *AMERICAN, *BRITISH)


def words(size: int, spellings: Iterable[str] = ALL) -> set[str]:
    """The words up to a SCOWL size: 50 is a common dictionary, 70 a large one."""
    if not FOLDER.is_dir():
        raise SystemExit(f"{FOLDER} is missing; install Debian's scowl package")
    return {
        word
        for spelling in spellings
        for path in FOLDER.glob(f"{spelling}-*")
        if int(path.suffix[1:]) <= size
        for word in path.read_text(encoding="utf-8").split()
    }
