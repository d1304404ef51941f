"""Text that looks misspelt and is not, of kinds that the held-out text has too little of."""

import random
import re
import string
from collections import Counter
from functools import cache
from itertools import accumulate
from pathlib import Path

import wordfreq

from predictor.spelling.lexicon.orthography import LARGE, SLIP, english
from predictor.text.sources import read_lines
from scripts.real_errors import Marked
from scripts.web_words import LANGUAGES

_DROPPED_LETTERS = re.compile(r"\win'(?!\w)| '(?:em|bout|ave|ere|e|im)\b| (?:an|o|th|t)' ")
_LONG_WORD = re.compile(r"\b[a-z]{4,}\b(?!['’])")
_COINED = 0.02  # The chance that a word is, for each of its uses.
_SHORTENED, _IN_USE = 0.25, 5e-7  # A chance; and the frequency that a short form needs.
_PHRASE_LENGTHS = (1, 2, 2, 3, 4, 8)


def dialect(work: Path) -> list[Marked]:
    """The paragraphs of the novels in which letters are dropped again and again."""
    lines = read_lines([work / "train/story-standardebooks.txt"])
    return [Marked(line, [], []) for line in lines if len(_DROPPED_LETTERS.findall(line)) > 1]


def with_terms(lines: list[Marked], rng: random.Random) -> list[Marked]:
    """With some words made into the writer's own terms throughout, or into short forms."""
    uses = Counter(word for line in lines for word in _LONG_WORD.findall(line.text))
    terms = {}
    for word, count in uses.items():
        in_use = [form for form in _short_forms(word) if _is_in_use(form)]
        if in_use and rng.random() < _SHORTENED:
            terms[word] = rng.choice(in_use)
        elif wordfreq.word_frequency(word, "en") < 5e-4 and rng.random() < _COINED * (count - 0.8):
            terms[word] = _coined(word, rng)
    unknown = {word: term for word, term in terms.items() if english().level(term) > LARGE}
    texts = (_LONG_WORD.sub(lambda w: unknown.get(w[0], w[0]), line.text) for line in lines)
    return [Marked(text, [], []) for text in texts]


def _coined(word: str, rng: random.Random) -> str:
    """As qvalue, firewalld and impls are."""
    prefixed = rng.choice(string.ascii_lowercase.replace(word[0], "")) + word
    suffixed = word + rng.choice("dfxyzp".replace(word[-1], ""))
    return rng.choice([prefixed, prefixed, suffixed, rng.choice([prefixed, *_short_forms(word)])])


def _short_forms(word: str) -> list[str]:
    """Clipped, or without its vowels: mins, pls."""
    plural = "s" * word.endswith("s")
    forms = [word[:length] + plural for length in (4 - len(plural), 4, 5)]
    forms.append(word[0] + re.sub("[aeiou]", "", word[1:]))
    return [form for form in forms if 2 < len(form) < len(word) - 1]


def _is_in_use(form: str) -> bool:
    surplus = english().surplus(form)
    is_more_than_a_slip = surplus is not None and surplus > SLIP
    return is_more_than_a_slip and wordfreq.word_frequency(form, "en") > _IN_USE


def with_foreign_words(lines: list[Marked], rng: random.Random) -> list[Marked]:
    """With phrases of one other language. To a model of English, their order does not matter."""
    words, weights = _language(rng.choice(sorted(LANGUAGES)))
    mixed = []
    for line in lines:
        parts = line.text.split()
        length = rng.choice(_PHRASE_LENGTHS)
        at = rng.randint(0, len(parts))
        if length > 1 and rng.random() < 0.5:
            parts[at:at] = rng.choices(words, cum_weights=weights, k=length)
        mixed.append(Marked(" ".join(parts), [], []))
    return mixed


def unlisted_language(rng: random.Random) -> list[Marked]:
    """Sentences of rare words, as those of a language that is not recognised would seem."""
    words, _ = _language(rng.choice(sorted(LANGUAGES)))
    rare = [word for word in words[len(words) // 2 :] if word.isascii() and len(word) < 8]
    sentences = (rng.choices(rare, k=rng.randint(3, 15)) for _ in range(rng.randint(1, 4)))
    return [Marked(" ".join(sentence).capitalize() + ".", [], []) for sentence in sentences]


@cache
def _language(code: str) -> tuple[list[str], list[float]]:
    """Its words, the commonest first, and their frequencies added up."""
    frequencies = wordfreq.get_frequency_dict(code, "small")
    words = [word for word in frequencies if word.isalpha()]
    return words, list(accumulate(frequencies[word] for word in words))
