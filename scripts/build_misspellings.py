"""Build the table of the `misspellings` checker.

python -m scripts.build_misspellings SHARED LISTS

LISTS is a folder in which npm has installed the word lists that scripts/web_words.py and
scripts/misspelling_sources.py name.
"""

import argparse
import math
import re
import tomllib
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import pairwise
from pathlib import Path

import numpy as np
import wordfreq

from plugins.checkers.misspellings import table
from plugins.checkers.misspellings.table import Entry, Tier
from predictor.spelling.lexicon import orthography
from predictor.text.sources import read_blocks
from predictor.text.tokens import plain
from predictor.text.word_lists import misspelt
from scripts import misspelling_sources, real_errors, scowl, web_words

_RULINGS = Path(__file__).with_name("misspellings.toml")
_TECHNICAL_TEXT = ("docs-python-peps*", "docs-opensource*", "docs-sourcegraph*", "prose-blog-*")
_SLIPS = 115_000
_SLIP_FLOOR = -19.0
_SHORTEST_SLIPPED = 7  # Letters in a word. A slip for a shorter one is too often a name.
_PAIRS = 30_000
_COMMON = 3e-7  # The frequency from which a word is a sign of English.
_COMMON_ABROAD = 3e-5  # And from which one is a sign of another language.
_RARE, _FREQUENT, _EVERYWHERE = 1e-6, 3e-5, 2e-3  # Frequencies.
_MOST_FIXES = 3
_FIRST_LETTER_COST = 3.0
_NAME_PREFIXES = ("de", "in", "is", "my", "no", "on", "re", "to", "un")


class Words:
    """What the dictionaries and the frequencies say of a word."""

    def __init__(self, shared: Path, lists: Path, technical_text: list[str]) -> None:
        rulings = tomllib.loads(_RULINGS.read_text(encoding="utf-8"))
        self.names = set(rulings["names"].split())
        self.well_known = {wrong for wrong, _ in real_errors.listed(shared)}
        self.curated = web_words.curated_words(lists)
        self.technical = web_words.technical_words(lists)
        self.everyday = {word for word in scowl.words(50) if re.fullmatch("[a-z]+", word)}
        self.obscure = _lowered(scowl.words(95))
        self.rare = _lowered(scowl.words(80))
        self.right = _lowered(scowl.words(70)) | self.curated | set(rulings["right"].split())
        self.right |= web_words.other_languages(lists)["Latin"].keys()  # Lorem ipsum.
        self.right -= {*misspelt(), *rulings["wrong"].split()}
        self.english: dict[str, float] = wordfreq.get_frequency_dict("en")
        self.abroad = _frequencies_abroad()
        self.frequency = dict(self.english)
        for word, uses in Counter(technical_text).items():
            self.frequency[word] = max(uses / len(technical_text), self.english.get(word, 0))

    def is_foreign(self, word: str) -> bool:
        """Other languages' lists have English slips too, but less often than English's has."""
        return self.abroad.get(word, 0) > 2 * self.english.get(word, 0)

    def is_joined(self, word: str) -> bool:
        """Whether it reads as a name made of frequent words: hastable, nodel, pevents."""
        for place in range(1, len(word) - 2):
            start, end = word[:place], word[place:]
            is_prefix = start in _NAME_PREFIXES or (place == 1 and len(end) > 3)
            if end != "able" and self._is_frequent(end) and (is_prefix or self._is_frequent(start)):
                return True
        return False

    def _is_frequent(self, word: str) -> bool:
        return len(word) > 2 and word in self.everyday and self.frequency.get(word, 0) > _FREQUENT

    def is_compound(self, word: str) -> bool:
        """Whether it could be any two words run together."""
        for place in range(2, len(word) - 1):
            parts = (word[:place], word[place:])
            if all(self._is_part(part) for part in parts):
                return True
        return False

    def _is_part(self, part: str) -> bool:
        if len(part) <= 3:
            return self.frequency.get(part, 0) > 1e-5 or part in self.curated
        return part in self.everyday or part in self.technical

    def common(self) -> set[str]:
        """The words that are a sign of English."""
        usual = {word for word in self.everyday if self.frequency.get(word, 0) > _COMMON}
        return {word for word in usual | self.curated if word in self.right and len(word) > 1}

    def common_abroad(self) -> set[str]:
        """The words that are a sign of another language."""
        return {
            word
            for word, frequency in self.abroad.items()
            if frequency > max(_COMMON_ABROAD, 30 * self.frequency.get(word, 0))
            and len(word) > 2
            and word not in self.everyday
            and word not in self.technical
        }


def _lowered(words: Iterable[str]) -> set[str]:
    return {plain(word.lower()) for word in words if "'" not in word}


def _frequencies_abroad() -> dict[str, float]:
    """Each word's highest in any language. Code often goes without its accents."""
    highest: dict[str, float] = {}
    for code in web_words.LANGUAGES:
        for word, frequency in wordfreq.get_frequency_dict(code).items():
            key = word if word.isascii() else plain(word)
            if key.isascii() and key.isalpha() and frequency > highest.get(key, 0):
                highest[key] = frequency
    return highest


def tier_of(word: str, fixes: list[str], words: Words) -> Tier:
    """For a listed misspelling."""
    if any(re.sub("[' -]", "", fix) == word for fix in fixes):
        return Tier.IN_SENTENCE  # A name can have no apostrophe or space.
    if len(word) <= 4:
        return _tier_of_short(word, fixes[0], words)
    if word in words.names or _may_be_coined(word, fixes[0], words):
        return Tier.IN_SENTENCE
    is_usual = words.english.get(word, 0) > words.english.get(fixes[0], 0) / 10
    is_cut = any(fix.startswith(word) for fix in fixes)
    if is_usual or is_cut or len(word) == 5 or word in words.obscure or words.is_foreign(word):
        return Tier.AMONG_ENGLISH
    return Tier.ANYWHERE


def _tier_of_short(word: str, fix: str, words: Words) -> Tier:
    is_swap = sorted(word) == sorted(fix)
    is_in_use = max(words.english.get(word, 0), words.abroad.get(word, 0)) > _RARE
    if len(word) == 4 and not is_in_use and word not in words.rare and word not in words.names:
        return Tier.AMONG_ENGLISH if is_swap and word[0] == fix[0] else Tier.IN_SENTENCE
    if len(word) == 3 and is_swap and words.frequency.get(fix, 0) > _EVERYWHERE:
        return Tier.IN_SENTENCE
    return Tier.IN_PHRASE


def _may_be_coined(word: str, fix: str, words: Words) -> bool:
    """Whether a programmer might make it on purpose, by cutting a word or adding to one."""
    if word in words.well_known or sorted(word) == sorted(fix):
        return False
    if fix.startswith(word):
        return len(word) < 6 or len(fix) > len(word) + 1
    if word[1:] == fix or fix.endswith(word):
        return True
    if word[:-1] == fix:
        return word[-1] not in "els"
    return word not in words.english and words.is_joined(word)


def _is_closed_compound(word: str, fix: str, words: Words) -> bool:
    """Whether to write filetest as one word is a matter of style, but not so with atleast."""
    parts = re.split("[ -]", fix)
    if "".join(parts) != word:
        return False
    return "-" in fix or all(words.english.get(part, 0) < _EVERYWHERE / 4 for part in parts)


def _cost(word: str, fix: str, words: Words) -> float:
    """−log P(fix, word). People seldom get a word's first letter wrong."""
    cost = orthography.english().channel.cost(fix, word) - math.log(words.frequency.get(fix, 1e-8))
    return cost if word[0] == fix[0] else cost + _FIRST_LETTER_COST


def listed_entries(listed: Mapping[str, list[str]], words: Words) -> dict[str, Entry]:
    entries = {}
    for word, given in listed.items():
        fixes = [fix for fix in given if fix not in listed]
        if not fixes or any(_is_closed_compound(word, fix, words) for fix in fixes):
            continue
        costs = {fix: _cost(word, fix, words) for fix in fixes}
        fixes = sorted(costs, key=costs.__getitem__)[:_MOST_FIXES]
        entries[word] = Entry(tier_of(word, fixes, words), tuple(fixes))
    return entries


def slip_entries(listed: Mapping[str, list[str]], words: Words) -> dict[str, Entry]:
    """Likely slips that no list has, and that are nothing else."""
    meant = {
        word: words.frequency.get(word, _COMMON) * (10 if word in words.technical else 1)
        for word in words.common()
        if len(word) >= _SHORTEST_SLIPPED and word in words.rare
    }
    known = (listed, words.right, words.obscure, words.technical, words.names)
    is_derived = orthography.english().is_derived
    entries: dict[str, Entry] = {}
    for slip, word in misspelling_sources.likely_slips(meant, _SLIP_FLOOR):
        if slip in entries or len(slip) < _SHORTEST_SLIPPED or any(slip in each for each in known):
            continue
        if words.is_foreign(slip) or words.english.get(slip, 0) > words.english.get(word, 0) / 200:
            continue
        if slip[1:] in words.right or slip[:-1] in words.right:
            continue
        if words.is_compound(slip) or is_derived(slip):
            continue
        is_swap = sorted(slip) == sorted(word)
        entries[slip] = Entry(Tier.ANYWHERE if is_swap else Tier.AMONG_ENGLISH, (word,))
        if len(entries) == _SLIPS:
            break
    return entries


def common_pairs(text: list[str], entries: Mapping[str, Entry]) -> list[str]:
    """The commonest pairs of words that have the fix of a short misspelling."""
    short = {fix for tier, fixes in entries.values() if tier is Tier.IN_PHRASE for fix in fixes}
    pairs = Counter(
        f"{first} {second}"
        for first, second in pairwise(text)
        if (first in short or second in short) and first.isalpha() and second.isalpha()
    )
    return [pair for pair, _ in pairs.most_common(_PAIRS)]


def technical_text(corpus: Path) -> list[str]:
    """Its words and marks, in order."""
    files = [file for pattern in _TECHNICAL_TEXT for file in sorted(corpus.glob(pattern))]
    return [
        token for block in read_blocks(files) for token in re.findall(r"[\w']+|\S", block.lower())
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("lists", type=Path)
    args = parser.parse_args()
    text = technical_text(args.shared / "corpus")
    words = Words(args.shared, args.lists, text)
    listed = misspelling_sources.listed(args.shared, args.lists)
    listed = {word: fixes for word, fixes in listed.items() if word not in words.right}
    entries = listed_entries(listed, words)
    slips = slip_entries(listed, words)
    pairs = common_pairs(text, entries)
    arrays = table.packed(entries | slips, words.common(), words.common_abroad(), pairs)
    np.savez(table.FILE, allow_pickle=False, **arrays)
    print(f"{len(entries):,} listed misspellings and {len(slips):,} likely slips")


if __name__ == "__main__":
    main()
