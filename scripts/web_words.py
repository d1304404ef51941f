"""What word frequencies say of words outside the dictionary: terms, slips and other languages."""

import math
import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

import wordfreq

from predictor.ngrams.vocabulary import Vocabulary
from predictor.spelling.candidates.search import NONE, Candidates
from predictor.text.sources import read_blocks, read_lines
from scripts import scowl

# Written in the Latin script. Other scripts need no list.
_MAJOR_LANGUAGES = {
    **{"de": "German", "es": "Spanish", "fr": "French", "it": "Italian", "nl": "Dutch"},
    **{"pl": "Polish", "pt": "Portuguese"},
}
_OTHER_LANGUAGES = {
    **{"ca": "Catalan", "cs": "Czech", "da": "Danish", "fi": "Finnish", "fil": "Filipino"},
    **{"hu": "Hungarian", "id": "Indonesian", "is": "Icelandic", "lt": "Lithuanian"},
    **{"lv": "Latvian", "nb": "Norwegian", "ro": "Romanian", "sh": "Serbo-Croatian"},
    **{"sk": "Slovak", "sl": "Slovene", "sv": "Swedish", "tr": "Turkish", "vi": "Vietnamese"},
}
LANGUAGES = _MAJOR_LANGUAGES | _OTHER_LANGUAGES
# Under node_modules/@cspell.
_TECHNICAL_LISTS = (
    "dict-software-terms/dict/softwareTerms.txt.gz",
    "dict-software-terms/dict/software-tools.txt",
    "dict-software-terms/dict/networkingTerms.txt",
    "dict-software-terms/dict/webServices.txt",
    "dict-data-science/dict/data-science.txt",
    "dict-data-science/dict/data-science-tools.txt",
    "dict-fullstack/dict/fullstack.txt",
    "dict-git/dict/git-terms.txt",
    "dict-k8s/dict/k8s.txt",
    "dict-python/dict/python-common.txt",
    "dict-shell/dict/shell-all-words.txt",
    "dict-cpp/dict/cpp-refined.txt.gz",
    "dict-gaming-terms/dict/game-development.txt",
    "dict-docker/dict/docker-words.txt.gz",
    "dict-rust/dict/rust.txt.gz",
)
# These are scraped from source code, slips and all, so a word of theirs needs a second source.
_SCRAPED_LISTS = (
    "dict-cpp/dict/cpp.txt.gz",
    "dict-dotnet/dict/dotnet.txt",
    "dict-golang/dict/go.txt",
    "dict-node/dict/node.txt",
    "dict-npm/dict/npm.txt",
    "dict-php/dict/php.txt",
    "dict-python/dict/python.txt",
    "dict-ruby/dict/ruby.txt",
    "dict-typescript/dict/typescript.txt",
)
_LOREM_IPSUM = "dict-lorem-ipsum/dict/lorem.txt"
_TECHNICAL_SOURCES = ("docs-*", "prose-blog-*", "talk-changelog-*", "talk-usesthis-*")
_LEAST_USES = 3
_PHRASE_BONUS = 100  # Two words that get run together are far likelier together than apart.


def technical_words(lists: Path) -> set[str]:
    """From CSpell's dictionaries, installed by npm in the folder `lists`."""
    sources = Counter(word for name in _SCRAPED_LISTS for word in _entries(lists, name))
    sources.update(sources.keys() & scowl.words(80))
    agreed = {word for word, count in sources.items() if count > 1 and len(word) > 2}
    return agreed | curated_words(lists)


def curated_words(lists: Path) -> set[str]:
    """From those of the dictionaries that people chose word by word."""
    return {word for name in _TECHNICAL_LISTS for word in _entries(lists, name)}


def _entries(lists: Path, name: str) -> set[str]:
    lines = read_lines([lists / "node_modules/@cspell" / name])
    return {word for line in lines if re.fullmatch("[a-z]{2,}", word := line.strip().lower())}


def english_frequencies(corpus: Path) -> dict[str, float]:
    """wordfreq's, or those in the corpus's technical sources where they are higher."""
    files = [file for pattern in _TECHNICAL_SOURCES for file in sorted(corpus.glob(pattern))]
    uses: Counter[str] = Counter()
    for block in read_blocks(files):
        uses.update(re.findall(r"[\w']+", block.lower()))
    total = uses.total()
    frequencies = dict(wordfreq.get_frequency_dict("en"))
    for word, count in uses.items():
        if count >= _LEAST_USES:
            frequencies[word] = max(count / total, frequencies.get(word, 0))
    return frequencies


def derived_forms(term: str) -> list[str]:
    """Of a technical word: memoized, memoization."""
    stem = term.removesuffix("e")
    return [stem + ending for ending in ("ed", "ing", "er", "ers", "able", "ation", "ations")]


def surpluses(
    words: list[str],
    frequencies: Mapping[str, float],
    vocabulary: Vocabulary,
    candidates: Candidates,
) -> dict[str, float]:
    """For each word, the log of its frequency over what slips for other words would explain."""
    found = {}
    for word, options in zip(words, candidates.of(words), strict=True):
        explained = 1e-14
        for first, second, cost in options:
            meant = frequencies.get(vocabulary.keys[int(first)], 0)
            if second != NONE:
                meant *= frequencies.get(vocabulary.keys[int(second)], 0) * _PHRASE_BONUS
            explained += meant * math.exp(-cost)
        found[word] = math.log(frequencies[word] / explained)
    return found


def other_languages(lists: Path) -> dict[str, dict[str, float]]:
    """By language, the frequencies of its common words, but not those borrowed from English."""
    english = wordfreq.get_frequency_dict("en")
    found = {}
    for code, name in LANGUAGES.items():
        floor = 4e-6 if code in _MAJOR_LANGUAGES else 2e-5
        found[name] = {
            word: frequency
            for word, frequency in wordfreq.get_frequency_dict(code, "small").items()
            if word.isalpha() and frequency > max(floor, english.get(word, 0) / 10)
        }
    filler = _entries(lists, _LOREM_IPSUM)
    return found | {"Latin": dict.fromkeys(filler, 1 / len(filler))}
