"""Debian's SCOWL word lists (`apt-get install scowl`)."""

from collections.abc import Iterable
from pathlib import Path

from predictor.ngrams.vocabulary import Vocabulary
from predictor.text.tokens import fold, plain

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


def levels() -> dict[str, int]:
    """For each word but the possessives, the smallest size that has it."""
    found: dict[str, int] = {}
    for size in (80, 70, 60, 50, 35, 20):
        keys = [fold(word) for word in words(size) if not word.endswith("'s")]
        # Many write café and attaché without their accents.
        keys += [plain(key) for key in keys if key.isalpha() and not key.isascii()]
        found |= dict.fromkeys(keys, size)
    return found


def everyday_words(vocabulary: Vocabulary) -> dict[str, float]:
    """The words that people may be trying to spell, with their frequencies."""
    level = levels()
    return {
        key: float(frequency)
        for key, frequency in zip(vocabulary.keys, vocabulary.frequency, strict=True)
        if level.get(key.removesuffix("'s"), 99) <= 60
        and frequency > (1e-5 if key.endswith("'s") else 5e-8)
    }
