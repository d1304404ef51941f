"""Putting plausible errors into clean text."""

import math
import random
import string
from collections import Counter, defaultdict

from predictor.ngrams.vocabulary import Vocabulary
from predictor.spelling.candidates.doubling import is_repeatable
from predictor.spelling.candidates.search import NONE, Candidates
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import COMMON, Orthography
from predictor.text.tokens import Kind, Token, tokenize
from predictor.text.writing import match_case
from scripts.real_errors import NEIGHBOURS, Marked

_SMALL_WORDS = ("a", "the", "to", "of", "in", "on", "for", "is", "are", "that", "it")
_NATURAL_WORDS = 50_000  # The size of the text that the natural errors come from.
_CONFUSED = 0.35  # The most often that a confusable word is replaced.
_JOINED = "+"  # A word runs into the next, with what follows this in place of the space.
_FAMILIAR = 2e-5  # Commoner words are confused less often.


class Injector:
    """Each kind of error is a method, which gives a wrong form of a word or None."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        orthography: Orthography,
        listed: list[tuple[str, str]],
        natural: Counter[tuple[str, str]],
        seed: int,
    ) -> None:
        self._random = random.Random(seed)
        self._orthography = orthography
        self._vocabulary = vocabulary
        self._candidates = Candidates(Dictionary(vocabulary, orthography, {}), sounds=None)
        self._listed, self._natural = defaultdict(list), defaultdict(list)
        for wrong, right in listed:
            self._listed[right].append(wrong)
        for wrong, right in natural.elements():
            self._natural[right].append(wrong)
        self._recent = ["thing"]
        self._kinds = {
            self.listed_error: 28,
            self.typo: 36,
            self._two_typos: 7,
            self.other_word: 80,
            self.homophone: 6,
            self.natural_error: 45,
            self.apostrophe: 4,
            self.split: 3,
            self.join: 3,
            self._double: 3,
        }

    def roughen(self, clean: Marked) -> Marked:
        """Bad grammar, as a learner's. Without it, the word meant would always fit perfectly."""
        rng, words, others, length = self._random, [], [], 0
        for word in clean.text.split():
            if word in _SMALL_WORDS and rng.random() < 0.2:
                word = rng.choice([*[""] * len(_SMALL_WORDS), *_SMALL_WORDS])
                others.append((length, length + len(word)))
            elif word.isalpha() and word.islower() and len(word) > 3 and rng.random() < 0.25:
                forms = [word[:-1], word + "s", word + "ed", word + "ing", word[:-3], word + "ly"]
                other = rng.choice([*forms[word[-1] != "s" :], *[rng.choice(self._recent)] * 2])
                self._recent = [*self._recent[-200:], word]
                if len(other) > 3 and self._orthography.level(other) <= 35:
                    word = other
                    others.append((length, length + len(word)))
            if word:
                words.append(word)
                length += len(word) + 1
        return Marked(" ".join(words), [], others)

    def spoil(self, clean: Marked, rate: float, habits: dict[str, str]) -> Marked:
        """`habits` holds the writer's misspellings so far, which tend to recur."""
        text, rng = clean.text, self._random
        words = [t for t in tokenize(text) if t.kind is Kind.WORD and t.key.isascii()]
        changes: dict[int, str] = {}
        for n, word in enumerate(words):
            if word.key in habits and rng.random() < 0.3:
                changes[n] = habits[word.key]
            elif rng.random() < _CONFUSED and (wrong := self._confusable(word.key)):
                if text[word.start].islower():
                    changes[n] = wrong
            elif rng.random() < rate:
                kind = rng.choices(list(self._kinds), list(self._kinds.values()))[0]
                # The kind comes first, or kinds that fit few words would be too rare.
                for place in rng.sample(range(len(words)), min(len(words), 8)):
                    key = words[place].key
                    plain = rng.random() < self._exposure(text, words[place], place)
                    if plain and (wrong := kind(key)) and wrong != key:
                        changes[place] = wrong
                        if kind in (self.listed_error, self.typo) and len(key) > 5:
                            habits[key] = wrong
                        break
        return with_changes(clean, words, changes)

    def _exposure(self, text: str, word: Token, place: int) -> float:
        """People take care over names, but less over those that a dictionary has: February."""
        if text[word.start].islower():
            return 1
        if place == 0:
            return 0.7
        return 0.3 if len(word.key) > 5 and self._orthography.level(word.key) <= COMMON else 0.04

    def _pick(self, options: list[str]) -> str | None:
        return self._random.choice(options) if options else None

    def listed_error(self, word: str) -> str | None:
        return (
            self._pick(self._listed[word]) if len(word) > 4 or self._random.random() < 0.1 else None
        )

    def natural_error(self, word: str) -> str | None:
        uses = 5 + _NATURAL_WORDS * self._vocabulary.frequency[self._vocabulary.by_key.get(word, 0)]
        return (
            self._pick(self._natural[word])
            if self._random.random() < 12 * len(self._natural[word]) / uses
            else None
        )

    def slip(self, word: str) -> str:
        """One edit, chosen as the channel would."""
        rng, options = self._random, []
        for _ in range(12):
            at = rng.randrange(len(word)) or rng.randrange(len(word))
            head, here, tail = word[:at], word[at], word[at + 1 :]
            near = rng.choice(
                rng.choice([NEIGHBOURS.get(here, "e"), "aeiou", string.ascii_lowercase, here])
            )
            options += [head + near + tail, head + here + near + tail]
            options.append(rng.choice([head + tail, head + tail[:1] + here + tail[1:]]))
        options = [option for option in options if option and option != word] or [word]
        return rng.choices(
            options, [math.exp(-0.45 * self._orthography.channel.cost(word, o)) for o in options]
        )[0]

    def typo(self, word: str) -> str | None:
        return (
            self.slip(word)
            if self._random.random() < (len(word) + 3) / 11 - 0.4 * (len(word) < 3)
            else None
        )

    def _two_typos(self, word: str) -> str | None:
        return self.slip(self.slip(word)) if len(word) > 5 else None

    def other_word(self, word: str) -> str | None:
        """A slip that happens to make a word. Familiar words slip out more easily."""
        if self._random.random() > (len(word) + 1) / 7:
            return None
        keys, frequency = self._vocabulary.keys, self._vocabulary.frequency
        near = {
            keys[int(first)]
            for first, second, _ in self._candidates.of([word])[0]
            if second == NONE
        }
        near |= {self.slip(word) for _ in range(3)}
        real = sorted(
            w for w in near if w in self._vocabulary.by_key and self._orthography.level(w) <= COMMON
        )
        weights = [
            math.exp(-0.8 * self._orthography.channel.cost(word, w))
            * (frequency[self._vocabulary.by_key[w]] * 1e5 + 0.01) ** 0.2
            # Wrong endings are grammar, which this tool is slow to decide.
            * (
                0.4
                if {w.rstrip("sd'"), word.rstrip("sd'")} & {w, word}
                and len(word) > 3
                and w[:3] == word[:3]
                and w[-1] != word[-1]
                else 1
            )
            for w in real
        ]
        return (
            self._random.choices(real, weights)[0]
            if self._random.random() < 12 * sum(weights)
            else None
        )

    def homophone(self, word: str) -> str | None:
        common = [
            w
            for w in self._orthography.homophones(word)
            if self._orthography.level(w) <= 35 and len(w) > 1
        ]
        return self._pick(common) if len(word) > 3 or self._random.random() < 0.2 else None

    def _confusable(self, word: str) -> str | None:
        """The rarer a word is, the more often the other of its kind is written for it."""
        other = self._pick(self._orthography.confusable_with(word))
        if other is None:
            return None
        numbers, frequency = self._vocabulary.by_key, self._vocabulary.frequency
        share = frequency[numbers[other]] / (frequency[numbers[other]] + frequency[numbers[word]])
        rarity = min(1.0, math.sqrt(_FAMILIAR / frequency[numbers[word]]))
        return other if self._random.random() < math.sqrt(share) * rarity else None

    def apostrophe(self, word: str) -> str | None:
        if "'" in word:
            return word.replace("'", ";" if self._random.random() < 0.1 else "")
        return (
            f"{word[:-1]}'s"
            if word.endswith("s") and len(word) > 3 and self._random.random() < 0.05
            else None
        )

    def split(self, word: str) -> str | None:
        cuts = [(word[:n], word[n:]) for n in range(2, len(word) - 2)]
        return self._pick(
            [f"{a} {b}" for a, b in cuts if max(map(self._orthography.level, (a, b))) <= 20]
        )

    def join(self, word: str) -> str | None:
        between = self._random.choice("cvbnm") if self._random.random() < 0.2 else ""
        return _JOINED + between if len(word) < 5 or self._random.random() < 0.3 else None

    def _double(self, word: str) -> str | None:
        frequency = self._vocabulary.frequency[self._vocabulary.by_key.get(word, 0)]
        chance = 0.01 if is_repeatable(word, frequency) else 1 if len(word) < 6 else 0.2
        return f"{word} {word}" if self._random.random() < chance else None


def with_changes(clean: Marked, words: list[Token], changes: dict[int, str]) -> Marked:
    """`changes` has wrong forms by their place in `words`."""
    text = clean.text
    pieces, fixes, shifts, done, length = [], [], [], 0, 0
    for n, wrong in sorted(changes.items()):
        start, end = words[n][:2]
        if wrong.startswith(_JOINED):
            if n + 1 in changes or n + 1 == len(words) or text[end : words[n + 1].start] != " ":
                continue
            end = words[n + 1].end
            wrong = text[start:end].replace(" ", wrong.removeprefix(_JOINED))
        wrong = match_case(wrong, text[start:end])
        length += start - done
        pieces += [text[done:start], wrong]
        fixes.append((length, length + len(wrong), text[start:end]))
        done, length = end, length + len(wrong)
        shifts.append((end, len(wrong) - (end - start)))
    moved = [sum(shift for at, shift in shifts if at <= start) for start, _ in clean.others]
    others = [(a + by, b + by) for (a, b), by in zip(clean.others, moved, strict=True)]
    return Marked("".join(pieces) + text[done:], fixes, others)
