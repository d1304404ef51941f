"""Choosing the words to offer."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import takewhile

import numpy as np

from predictor import paths
from predictor.ngrams.arrays import Array, best
from predictor.ngrams.vocabulary import SPECIAL
from predictor.prediction.document import Document
from predictor.prediction.engine import Engine
from predictor.prediction.forecast import Forecast
from predictor.prediction.matching import Matcher
from predictor.prediction.sentences import joined
from predictor.text.case import match_case
from predictor.text.tokens import NUMBER, fold, is_word, words_in
from predictor.text.word_lists import BlockList, respellings

# How likely a prefix is to be typed so, against exactly.
_UNMARKED, _SLIPPED = 0.03, 0.0005
_LAZY_CAPITAL, _STRAY_CAPITAL = 0.3, 0.01
_LONGEST_PREFIX = 60
_PHRASE_CONTEXT = 500
_SHORTLIST = 60  # The words that plugins may rescale.


@dataclass(frozen=True)
class Suggestion:
    word: str
    probability: float  # Among the words that fit what has been typed.
    replaces: int  # How many characters at the end of the text the word takes the place of.
    # With `explain`: the share of the probability that each component and plugin gave. One that
    # made the word less likely has a negative share.
    contributions: Mapping[str, float] = field(default_factory=dict, hash=False)


class Suggester:
    def __init__(self, engine: Engine) -> None:
        engine.model.require_words("suggesting")
        self._settings = engine.settings.suggest
        self._phrasers = engine.experts_with("continuation").values()
        self._rescalers = engine.experts_with("factors")
        self._lexicon = lexicon = engine.mixture.lexicon
        self._vocabulary = lexicon.vocabulary
        self._document = Document(lexicon)
        self._forecast = Forecast(engine.mixture)
        self._matcher = Matcher(lexicon)
        self._blocked = BlockList(paths.home() / "blocked.txt")
        pairs = [
            (number, lexicon.add(match_case(right, lexicon.form(number))))
            for wrong, right in respellings(engine.settings.language.spelling).items()
            if (number := lexicon.find(wrong))
        ]
        self._wrong, self._right = np.array(pairs, np.intp).reshape(-1, 2).T
        # A trace of plain frequency breaks the ties, and fills the zeros, of crude smoothers.
        self._trace = 1e-7 * self._vocabulary.frequency
        self._not_words = np.flatnonzero(~self._vocabulary.is_word)
        self._chances = np.zeros(0, np.float32)
        self._rescaled: Array = np.zeros(0, np.intp)
        self._shown: dict[tuple[str, int], list[int]] = {}

    def suggest(self, text: str, k: int, *, explain: bool = False) -> list[Suggestion]:
        unchanged = self._document.update(text)
        if self._forecast.update(self._document.words, unchanged):
            self._take_forecast()
        prefix = self._document.prefix
        if k == 0 or len(prefix) > _LONGEST_PREFIX:
            return []
        passed: set[int] = set()
        for end in range(len(prefix) if self._settings.hide_passed else 0):
            if (prefix[:end], k) not in self._shown:
                self._shown[prefix[:end], k] = list(self._offers(prefix[:end], k, passed))
            passed.update(self._shown[prefix[:end], k])
        offers = self._offers(prefix, k, passed)
        return [
            Suggestion(word, probability, len(prefix), self._explained(number) if explain else {})
            for number, (word, probability) in offers.items()
        ]

    def phrases(self, text: str, k: int) -> list[Suggestion]:
        """Those of the `k` best words that a plugin can carry on, with their continuations."""
        found, lexicon = [], self._lexicon
        for first in self.suggest(text, k) if self._phrasers else ():
            document = np.append(self._document.words[-_PHRASE_CONTEXT:], lexicon.find(first.word))
            rest = max((expert.continuation(document) for expert in self._phrasers), key=len)
            forms = list(takewhile(self._can_be_written, map(lexicon.form, rest)))
            if any(map(is_word, forms)):
                found.append(replace(first, word=joined([first.word, *forms])))
        return found

    def _can_be_written(self, form: str) -> bool:
        return form not in (*SPECIAL, NUMBER) and form not in self._blocked

    def usual_case(self, word: str) -> str:
        """For those who have no shift key: i as I, london as London, but may as may."""
        number = self._lexicon.find(word)
        sure = number and self._lexicon.capital_rates(np.array([number]))[0] > 0.85
        return match_case(self._lexicon.form(number), word) if sure else word

    def may_offer(self, phrase: str) -> bool:
        """Whether each of its words could be offered: none is blocked, or a slip made once."""
        return all(self._lexicon.find(w) and w not in self._blocked for w in words_in(phrase))

    def _take_forecast(self) -> None:
        self._chances = chances = self._forecast.distribution
        chances[: len(self._trace)] += self._trace
        chances[self._not_words] = 0
        np.add.at(chances, self._right, chances[self._wrong])
        chances[self._wrong] = 0
        self._shown.clear()

    def _explained(self, number: int) -> dict[str, float]:
        parts = self._forecast.contributions([number, *self._wrong[self._right == number].tolist()])
        for name, expert in self._rescalers.items():
            factor = max(float(expert.factors(self._document.words, np.array([number]))[0]), 1e-9)
            factor = factor if number in self._rescaled else 1.0
            parts = {other: part / factor for other, part in parts.items()}
            parts[name] = parts.get(name, 0) + 1 - 1 / factor
        return parts

    def _offers(self, prefix: str, k: int, passed: Collection[int]) -> dict[int, tuple[str, float]]:
        """Word numbers, each with its spelling here and its probability, in the order shown."""
        numbers, scores, exact = self._candidates(prefix, k)
        start, found = self._document.at_sentence_start, dict[str, tuple[int, int, str, float]]()
        for place, number, probability in self._likeliest(numbers, scores):
            form = self._lexicon.form(number)
            word = match_case(form, prefix, sentence_start=start)
            if prefix not in (word, form) and word not in self._blocked:
                found.setdefault(fold(word), (place, number, word, probability))
                if len(found) >= 2 * k + len(passed) + 2:
                    break

        def worth(offer: tuple[int, int, str, float]) -> tuple[bool, float]:
            _, number, word, probability = offer
            keys = max(len(word) - len(prefix), 0.3)
            return number not in passed, probability * keys**self._settings.length_bonus

        ranked = sorted(found.values(), key=worth, reverse=True)
        first_exact = [offer for offer in ranked if offer[0] < exact][:1]
        chosen = list(dict.fromkeys(first_exact + ranked))[:k]
        chosen.sort(key=lambda offer: (offer[0] >= exact, -offer[3]))
        return {number: (word, float(f"{p:.4g}")) for _, number, word, p in chosen}

    def _likeliest(self, numbers: Array | None, scores: Array) -> Iterator[tuple[int, int, float]]:
        """Each candidate's place, number and probability, the best first."""
        places, total = best(scores, _SHORTLIST), float(scores.sum())
        self._rescaled = words = places if numbers is None else numbers[places]
        values = scores[places].astype(float)
        for expert in self._rescalers.values():
            values *= expert.factors(self._document.words, words)
        total = max(total + values.sum() - scores[places].sum(), values.sum())
        for n in np.argsort(-values, kind="stable")[: np.count_nonzero(values)].tolist():
            yield int(places[n]), int(words[n]), float(values[n] / total)
        if len(places) == _SHORTLIST:
            rest = best(scores, len(scores))
            for place in rest[~np.isin(rest, places)].tolist():
                number = place if numbers is None else int(numbers[place])
                yield place, number, float(scores[place] / total)

    def _candidates(self, prefix: str, k: int) -> tuple[Array | None, Array, int]:
        """Numbers (None for all), their scores, and how many at the start match exactly."""
        if not prefix:
            return None, self._chances, len(self._chances)
        key, chances = fold(prefix), self._chances
        exact = self._matcher.exact(key)
        exact = exact[exact < len(chances)]
        unmarked = self._matcher.unmarked(key) if len(key) > 1 else []
        doubtful = len(exact) <= k or chances[exact].sum() < 1e-6
        slipped = self._matcher.slipped(key, chances) if doubtful and len(key) > 2 else []
        loose = dict.fromkeys(slipped, _SLIPPED) | dict.fromkeys(unmarked, _UNMARKED)
        numbers = np.append(exact, np.array(list(loose), np.intp))
        scores = chances[numbers]
        scores[len(exact) :] *= list(loose.values())
        capitals = self._lexicon.capital_rates(numbers)
        if not prefix[0].isupper():
            scores *= 1 - capitals + _LAZY_CAPITAL
        elif not (self._document.at_sentence_start or (prefix.isupper() and len(prefix) > 1)):
            scores *= capitals + _STRAY_CAPITAL
        return numbers, scores, len(exact)
