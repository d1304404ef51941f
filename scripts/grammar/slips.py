"""Putting slips of grammar into clean sentences, in about the shares that real ones have."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from plugins.checkers.grammar import tags
from plugins.checkers.grammar.sentences import LONGEST, fold, sentences_of
from predictor.hooks import OBJECT, Array
from scripts import real_errors
from scripts.grammar.texts import Example

# The shares of all slips. A wrong form's goes by the tag that mends it, and the one that made it.
_WRONG_FORMS = {
    ("-s", "bare"): 16,
    ("bare", "-s"): 12,
    ("participle", "bare"): 5,
    ("bare", "participle"): 2.5,
    ("-ing", "bare"): 3,
    ("bare", "-ing"): 2.5,
    ("participle", "-s"): 1.2,
    ("-s", "participle"): 0.7,
    ("participle", "-ing"): 1,
    ("-ing", "participle"): 0.6,
    ("-s", "-ing"): 0.7,
    ("-ing", "-s"): 0.4,
    ("participle", "past"): 0.5,
    ("past", "participle"): 0.3,
    ("past", "bare"): 0.4,
    ("bare", "past"): 0.5,
    ("-ly", "bare"): 1.6,
    ("bare", "-ly"): 0.6,
    (tags.AGREE, tags.AGREE): 7,
}
_MISSPELT, _LEFT_OUT, _LEFT_IN = 6, 26, 13
# Among the small words, in the order of `SMALL_WORDS`.
_OF_LEFT_OUT = np.array([28, 21, 11, 7, 5, 6, 3, 4, 2.5, 2.5, 2.5, 2, 1.5, 1.5, 1.5])
_OF_LEFT_IN = np.array([27, 20, 10, 8, 3, 6, 4, 5, 3, 5, 2, 2, 1, 1, 2])
_MOST_LIKELY = 0.4  # That any one token is changed.
_AS_CODE = 0.06  # The share of names that are read as inline code, of which the corpus has none.
_CONFUSABLE = Path(__file__).parent.parent / "confusable.txt"


class Text:
    """Sentences end to end, with a number for each way that a token is written."""

    def __init__(self, lines: Iterable[str]) -> None:
        self.forms: list[str] = []
        self._numbers: dict[str, int] = {}
        words: list[int] = []
        spaced: list[bool] = []
        lengths = []
        for line in lines:
            for sentence in sentences_of(line):
                if 3 <= len(sentence.words) < LONGEST - 10:
                    words += map(self.number, sentence.words)
                    spaced += map(sentence.is_spaced, range(len(sentence.words)))
                    lengths.append(len(sentence.words))
        self.words = np.array(words, np.int32)
        self.spaced = np.array(spaced)
        self.bounds = np.cumsum([0, *lengths])

    def number(self, form: str) -> int:
        if form not in self._numbers:
            self._numbers[form] = len(self.forms)
            self.forms.append(form)
        return self._numbers[form]


class Injector:
    """`rate` is the share of tokens that get a slip, on average."""

    def __init__(self, text: Text, shared: Path, rate: float) -> None:
        self._text = text
        self._rng = np.random.default_rng(0)
        self._counts = dict(zip(text.forms, np.bincount(text.words).tolist(), strict=True))
        self._scale = rate * len(text.words) / 100  # From a share of all slips to their number.
        # For each form: what it may become, the label of that, and its probability.
        self._rivals: defaultdict[int, list[tuple[int, int, float]]] = defaultdict(list)
        self._add_wrong_forms()
        self._add_misspellings(shared)
        self._small = np.array([text.number(word) for word in tags.SMALL_WORDS])
        self._an, self._object = text.number("an"), text.number(OBJECT)
        self._changed = np.zeros(len(text.forms))
        for number, rivals in self._rivals.items():
            self._changed[number] = min(sum(chance for *_, chance in rivals), _MOST_LIKELY)
        self._left_out = self._chances_of_leaving_out()
        self._is_name = np.array([form[0].isupper() and len(form) > 2 for form in text.forms])
        self._after, self._before = self._neighbours()
        sample = text.words[:: max(len(text.words) // 200_000, 1)].size
        pairs = self._rng.integers(1, len(text.words), sample)
        fits = self._after[text.words[pairs - 1]] * self._before[text.words[pairs]]
        self._before *= rate * _LEFT_IN / 100 * _OF_LEFT_IN / _OF_LEFT_IN.sum() / fits.mean(0)

    def _add_wrong_forms(self) -> None:
        by_kind = defaultdict(list)
        for form, count in self._counts.items():
            key = fold(form)
            for wrong, making in tags.other_forms(key).items():
                mending = tags.other_forms(wrong).get(key)
                # Nobody writes a rare word for a common one: "cans" for "can".
                weight = min(1, (self._counts.get(wrong, 0) + 0.3) / count) ** 0.35
                if form[1:].islower() and (mending, making) in _WRONG_FORMS:
                    written = wrong.capitalize() if form[0].isupper() else wrong
                    weight *= 0.15 if form[0].isupper() else 1
                    by_kind[mending, making].append((form, written, weight))
        for (mending, making), pairs in by_kind.items():
            self._add(pairs, str(mending), _WRONG_FORMS[str(mending), making])

    def _add_misspellings(self, shared: Path) -> None:
        real = real_errors.pairs_in(real_errors.typo_commits(shared) + real_errors.web_text(shared))
        for line in _CONFUSABLE.read_text(encoding="utf-8").splitlines():
            words = [] if line.startswith("#") else line.split()
            real.update((wrong, right) for wrong in words for right in words if wrong != right)
        pairs = [
            (right, wrong, times * (3 if wrong in self._counts else 1) / self._counts[right] ** 0.8)
            for (wrong, right), times in real.items()
            if right in self._counts and wrong.replace("'", "").isalpha()
            if wrong not in tags.other_forms(right) and {wrong, right} != {"a", "an"}
        ]
        self._add(pairs, tags.OTHER_WORD, _MISSPELT)

    def _add(self, pairs: list[tuple[str, str, float]], tag: str, share: float) -> None:
        """`pairs` are of right and wrong, each with its weight."""
        total = sum(self._counts[right] * weight for right, _, weight in pairs)
        for right, wrong, weight in pairs:
            chance = weight * share * self._scale / total
            rival = self._text.number(wrong), tags.TAGS.index(tag), chance
            self._rivals[self._text.number(right)].append(rival)

    def _chances_of_leaving_out(self) -> Array:
        chances = np.zeros(len(self._text.forms))
        counts = np.array([self._counts[word] for word in tags.SMALL_WORDS])
        chances[self._small] = _LEFT_OUT * self._scale * _OF_LEFT_OUT / _OF_LEFT_OUT.sum() / counts
        chances[self._an] = chances[self._text.number("a")]
        return chances

    def _neighbours(self) -> tuple[Array, Array]:
        """How well each small word goes after each form, and before it: (forms, small words).

        A word that was left in by an edit usually suits one of its neighbours, or both.
        """
        words, size = self._text.words, len(self._text.forms)
        counts = np.bincount(words, minlength=size)
        after, before = (np.zeros((size, len(self._small)), np.float32) for _ in range(2))
        for column, small in enumerate(self._small):
            places = np.flatnonzero(words[1:-1] == small) + 1
            usual = len(places) / len(words)
            for table, offset in ((after, -1), (before, 1)):
                beside = np.bincount(words[places + offset], minlength=size)
                table[:, column] = np.sqrt((beside + 2 * usual) / (counts + 2) / usual + 0.03)
        return after, before

    def examples(self) -> Iterator[Example]:
        """Every sentence once, in a random order."""
        text = self._text
        for number in self._rng.permutation(len(text.bounds) - 1).tolist():
            places = slice(text.bounds[number], text.bounds[number + 1])
            yield self._with_slips(text.words[places], text.spaced[places])

    def _with_slips(self, numbers: Array, spaced: Array) -> Example:
        draws = self._rng.random((2, len(numbers)))
        as_code = self._is_name[numbers] & spaced & (draws[1] < _AS_CODE)
        as_code[0] = False
        numbers = np.where(as_code, self._object, numbers)
        extras = self._after[np.roll(numbers, 1)] * self._before[numbers] * spaced[:, None]
        left_out = self._left_out[numbers] * spaced
        extras[0] = left_out[0] = left_out[-1] = 0  # A note may open without its article.
        limits = np.cumsum([self._changed[numbers], left_out, extras.sum(1)], axis=0)
        kinds = (draws[0] >= limits).sum(0)
        forms = self._text.forms
        example = Example([forms[n] for n in numbers.tolist()], spaced.tolist(), [0] * len(numbers))
        last = len(numbers) + 3
        for place in np.flatnonzero(kinds < len(limits))[::-1].tolist():
            if last - place < 3:
                continue  # Two slips side by side may make sense again.
            last = place
            if kinds[place] == 0:
                self._change(example, place, int(numbers[place]))
            elif kinds[place] == 1:
                _leave_out(example, place)
            else:
                _leave_in(example, place, tags.SMALL_WORDS[self._drawn(extras[place])])
        return example

    def _change(self, example: Example, place: int, number: int) -> None:
        rivals = self._rivals[number]
        wrong, label, _ = rivals[self._drawn([chance for *_, chance in rivals])]
        example.words[place] = self._text.forms[wrong]
        example.labels[place] = label

    def _drawn(self, weights: Array | list[float]) -> int:
        limits = np.cumsum(weights)
        return int(limits.searchsorted(self._rng.random() * limits[-1]))


def _leave_out(example: Example, place: int) -> None:
    word = example.words[place]
    for column in example:
        del column[place]
    example.labels[place] = tags.TAGS.index(f"insert {'a' if word == 'an' else word}")


def _leave_in(example: Example, place: int, word: str) -> None:
    takes_an = word == "a" and example.words[place][0] in "aeio"
    example.words.insert(place, "an" if takes_an else word)
    example.spaced.insert(place, True)
    example.labels.insert(place, tags.TAGS.index(tags.DELETE))
