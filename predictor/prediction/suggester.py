"""Choosing the words to offer."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array, best
from predictor.ngrams.vocabulary import BOS
from predictor.prediction import capitals
from predictor.prediction.document import Document
from predictor.prediction.engine import Engine
from predictor.prediction.forecast import Forecast
from predictor.prediction.matching import Matcher
from predictor.prediction.outlook import Outlook
from predictor.prediction.phrasing import Phraser
from predictor.prediction.readers import Readers
from predictor.prediction.withheld import Withheld
from predictor.text.case import capitalize, match_case
from predictor.text.tokens import fold, words_in
from predictor.text.word_lists import respellings

# How likely a prefix is to be typed so, against exactly.
_UNMARKED, _SLIPPED = 0.03, 0.0005
_LAZY_CAPITAL, _STRAY_CAPITAL = 0.3, 0.01
_OVERRULING = 10  # A loose match comes first only if it is so many times likelier than any exact.
_LONGEST_PREFIX = 60
_LONG_TEXT = 300  # Tokens.
_CAPITALS_CONTEXT = 5000
_SHORTLIST = 60  # The words that plugins may rescale.
_BESIDE_READERS = 0.5  # The power of their factors, since a reader knows much the same.


@dataclass(frozen=True)
class Suggestion:
    word: str
    probability: float  # Among the words that fit what has been typed.
    replaces: int  # How many characters at the end of the text the word takes the place of.
    # With `explain`: the share of the probability that each component and plugin gave. One that
    # made the word less likely has a negative share.
    contributions: Mapping[str, float] = field(default_factory=dict, hash=False)


class _Offer(NamedTuple):
    number: int
    word: str  # As it is to be written here.
    probability: float
    leads: bool  # It matches exactly, or overrules the words that do.


class Suggester:
    """`is_misspelling` tells which of the words that the model lacks must not be offered.

    An empty line opens with the same words whatever is above it, so that they can be found by
    position. Under a long text they follow that text instead, unless `always_steady`.

    Plugins that read the raw text are waited for, unless other `readers` are given.
    """

    def __init__(
        self,
        engine: Engine,
        is_misspelling: Callable[[str], bool] = lambda _: False,
        *,
        always_steady: bool = False,
        readers: Readers | None = None,
    ) -> None:
        engine.model.require_words("suggesting")
        self._settings = engine.settings.suggest
        self._is_misspelling, self._always_steady = is_misspelling, always_steady
        self._lexicon = lexicon = engine.mixture.lexicon
        self._vocabulary = lexicon.vocabulary
        self._document = Document(lexicon)
        self._matcher = Matcher(lexicon)
        pairs = [
            (number, lexicon.add(match_case(right, lexicon.form(number))))
            for wrong, right in respellings(engine.settings.language.spelling).items()
            if (number := lexicon.find(wrong))
        ]
        self._wrong, self._right = np.array(pairs, np.intp).reshape(-1, 2).T
        # A trace of plain frequency breaks the ties, and fills the zeros, of crude smoothers.
        self._trace = 1e-7 * self._vocabulary.frequency
        self._not_words = np.flatnonzero(~self._vocabulary.is_word)
        self._before = ""  # The end of the text, up to the word being typed.
        self._rescaled: Array = np.zeros(0, np.intp)
        self._readers = Readers(engine.experts_with("reader")) if readers is None else readers
        self._reranked: tuple[Array, dict[str, Array]] = np.zeros(0, np.intp), {}
        self._shown: dict[tuple[str, int], list[int]] = {}
        self.use(engine)

    def use(self, engine: Engine) -> None:
        """Go on with an engine that shares the lexicon, and read the user's lists again."""
        self._withheld = Withheld(self._vocabulary, self._is_misspelling)
        misspelt = filter(None, map(self._lexicon.find, self._withheld.misspelt))
        self._misspelt = np.array([n for n in misspelt if n < len(self._vocabulary)], np.intp)
        self._mixture = engine.mixture
        respelt = dict(zip(self._wrong.tolist(), self._right.tolist(), strict=True))
        self._phraser = Phraser(engine, self._withheld, respelt, self._readers)
        self._rescalers = engine.experts_with("factors")
        self._forecast = Forecast(engine.mixture)
        self._opening: Outlook | None = None

    def suggest(self, text: str, k: int, *, explain: bool = False) -> list[Suggestion]:
        prefix = self._read(text)
        if k == 0 or len(prefix) > _LONGEST_PREFIX:
            return []
        passed: set[int] = set()
        for end in range(len(prefix) if self._settings.hide_passed else 0):
            if (prefix[:end], k) not in self._shown:
                shown = self._offers(prefix[:end], k, passed)
                self._shown[prefix[:end], k] = [offer.number for offer in shown]
            passed.update(self._shown[prefix[:end], k])
        offers = self._offers(prefix, k, passed)
        # Noted now, since a reader's late answer would change what seems to have been shown.
        self._shown[prefix, k] = [offer.number for offer in offers]
        return [
            Suggestion(
                offer.word,
                float(f"{offer.probability:.4g}"),
                len(prefix),
                self._explained(offer.number, self._outlook(prefix)) if explain else {},
            )
            for offer in offers
        ]

    def phrases(self, text: str, k: int) -> list[Suggestion]:
        """Those of the `k` best words that can be carried on, with their continuations."""
        found = []
        for first in self.suggest(text, k):
            if rest := self._phraser.after(self._here, self._before, first.word, first.probability):
                phrase = self._phraser.written(self._before, first.word, rest)
                found.append(replace(first, word=phrase))
        return found

    def looks_finished(self, text: str, completion: str) -> bool:
        """Whether the last word of the text, as it stands, is likelier than a completion of it."""
        prefix = self._read(text)
        if not prefix:
            return False
        chances = self._here.chances
        typed, other = (
            chances[number] if number < len(chances) else 0
            for number in map(self._lexicon.find, (prefix, completion))
        )
        return bool(typed > other)

    def usual_case(self, word: str) -> str:
        """For those who have no shift key: i as I, london as London, but may as may."""
        number = self._lexicon.find(word)
        sure = number and self._lexicon.capital_rates(np.array([number]))[0] > 0.85
        return match_case(self._lexicon.form(number), word) if sure else word

    def may_offer(self, phrase: str) -> bool:
        """Whether each of its words could be offered: none is withheld, or a slip made once."""
        return all(self._lexicon.find(w) and w not in self._withheld for w in words_in(phrase))

    def _read(self, text: str) -> str:
        """Bring all up to date with the text. Returns the part of a word that it ends in."""
        document = self._document
        unchanged = document.update(text)
        end = len(text) - len(document.prefix)
        before = text[max(end - _CAPITALS_CONTEXT, 0) : end]
        is_new = self._forecast.update(document.words, unchanged)
        if is_new:
            self._here = self._prepared(Outlook(document.words, self._forecast))
        if is_new or before != self._before:
            self._before = before
            self._in_capitals = capitals.is_in_capitals(before, self._lexicon)
            self._after_name = capitals.ends_in_name(before, self._lexicon)
            self._shown.clear()
        return document.prefix

    def _is_steady_opening(self, prefix: str) -> bool:
        is_steady = self._always_steady or len(self._document.words) < _LONG_TEXT
        return is_steady and not prefix and self._before[-1:] in ("", "\n", "\r")

    def _outlook(self, prefix: str) -> Outlook:
        if not (self._before and self._is_steady_opening(prefix)):
            return self._here
        if self._opening is None:
            history, forecast = np.array([BOS]), Forecast(self._mixture)
            forecast.update(history, 0)
            self._opening = self._prepared(Outlook(history, forecast))
        return self._opening

    def _prepared(self, outlook: Outlook) -> Outlook:
        outlook.fit_recent_words(self._vocabulary.frequency)
        chances = outlook.chances
        chances[: len(self._trace)] += self._trace
        np.add.at(chances, self._right, chances[self._wrong])
        for unwanted in (self._not_words, self._wrong, self._misspelt):
            chances[unwanted] = 0
        return outlook

    @property
    def _rescaling_power(self) -> float:
        return _BESIDE_READERS if self._reranked[1] else 1.0

    def _explained(self, number: int, outlook: Outlook) -> dict[str, float]:
        spellings = [number, *self._wrong[self._right == number].tolist()]
        parts = outlook.forecast.contributions(spellings)
        words, reranked = self._reranked
        factors = {name: float(each[words == number][0]) for name, each in reranked.items()}
        for name, expert in self._rescalers.items():
            factor = float(expert.factors(outlook.history, np.array([number]))[0])
            factor **= self._rescaling_power
            factors[name] = factors.get(name, 1.0) * (factor if number in self._rescaled else 1.0)
        for name, factor in factors.items():
            factor = max(factor, 1e-9)
            parts = {other: part / factor for other, part in parts.items()}
            parts[name] = parts.get(name, 0) + 1 - 1 / factor
        return parts

    def _offers(self, prefix: str, k: int, passed: Collection[int]) -> list[_Offer]:
        """In the order shown."""
        found: dict[str, _Offer] = {}
        for offer in self._likeliest(prefix, k):
            is_typed = prefix in (offer.word, self._lexicon.form(offer.number))
            if not is_typed and offer.word not in self._withheld:
                found.setdefault(fold(offer.word), offer)
                if len(found) >= 2 * k + len(passed) + 2:
                    break

        def worth(offer: _Offer) -> tuple[bool, float]:
            keys = max(len(offer.word) - len(prefix), 0.3)
            return offer.number not in passed, offer.probability * keys**self._settings.length_bonus

        ranked = sorted(found.values(), key=worth, reverse=True)
        leader = [offer for offer in ranked if offer.leads][:1]
        chosen = list(dict.fromkeys(leader + ranked))[:k]
        return sorted(chosen, key=lambda offer: (not offer.leads, -offer.probability))

    def _likeliest(self, prefix: str, k: int) -> Iterator[_Offer]:
        """Every candidate, the best first."""
        outlook = self._outlook(prefix)
        numbers, scores, exact = self._candidates(prefix, k, outlook)
        scores = self._as_read(prefix, numbers, scores)
        overruling = _OVERRULING * scores[:exact].max(initial=0) if exact < len(scores) else np.inf
        places, total = best(scores, _SHORTLIST), float(scores.sum())
        self._rescaled = words = places if numbers is None else numbers[places]
        values = scores[places].astype(float)
        for expert in self._rescalers.values():
            values *= expert.factors(outlook.history, words) ** self._rescaling_power
        total = max(total + values.sum() - scores[places].sum(), values.sum())

        def offer(place: int, value: float) -> _Offer:
            number = place if numbers is None else int(numbers[place])
            word = self._cased(number, prefix, float(outlook.chances[number]))
            leads = place < exact or bool(scores[place] > overruling)
            return _Offer(number, word, float(value / total), leads)

        for n in np.argsort(-values, kind="stable")[: np.count_nonzero(values)].tolist():
            yield offer(int(places[n]), values[n])
        if len(places) == _SHORTLIST:
            rest = best(scores, len(scores))
            for place in rest[~np.isin(rest, places)].tolist():
                yield offer(place, scores[place])

    def _as_read(self, prefix: str, numbers: Array | None, scores: Array) -> Array:
        """The candidates' scores, ranked again by the readers that have answered."""
        # It is asked even where it is not used, so that the next key finds it ready.
        readings = self._readers.read(self._before, self._here.chances)
        self._reranked = np.zeros(0, np.intp), {}
        if not readings or self._is_steady_opening(prefix):
            return scores
        words, total = np.arange(len(scores)) if numbers is None else numbers, scores.sum()
        applied = {}
        for name, factors in self._readers.factors(readings, prefix, words).items():
            if moved := (scores * factors).sum():
                applied[name] = factors * (total / moved)
                scores = scores * applied[name]
        self._reranked = words, applied
        return scores

    def _cased(self, number: int, prefix: str, chance: float) -> str:
        form = self._lexicon.form(number)
        word = match_case(form, prefix, sentence_start=self._document.at_sentence_start)
        if self._in_capitals and prefix == prefix.upper():
            return word.upper()
        if self._after_name and capitals.carries_on_name(number, chance, self._lexicon):
            return capitalize(word)
        return word

    def _candidates(self, prefix: str, k: int, outlook: Outlook) -> tuple[Array | None, Array, int]:
        """Numbers (None for all), their scores, and how many at the start match exactly."""
        key, chances = fold(prefix), outlook.chances
        if not prefix:
            return None, chances, len(chances)
        exact = self._matcher.exact(key)
        exact = exact[exact < len(chances)]
        if len(key) > 2:
            # A misspelling in the text must not stand in the way of the word that was meant.
            new = exact[exact >= len(self._vocabulary)].tolist()
            if withheld := [n for n in new if self._lexicon.form(n) in self._withheld]:
                exact = exact[~np.isin(exact, withheld)]
        unmarked = self._matcher.unmarked(key) if len(key) > 1 else []
        slipped = []
        if len(key) > 2 and (len(exact) <= k or chances[exact].sum() < 1e-6):
            slipped = self._matcher.slipped(key, chances)
        elif len(key) > 3:
            slipped = self._matcher.slipped_among(key, outlook.favourites)
        loose = dict.fromkeys(slipped, _SLIPPED) | dict.fromkeys(unmarked, _UNMARKED)
        loose = {number: odds for number, odds in loose.items() if number < len(chances)}
        numbers = np.append(exact, np.array(list(loose), np.intp))
        scores = chances[numbers]
        scores[len(exact) :] *= list(loose.values())
        rates = self._lexicon.capital_rates(numbers)
        in_capitals = prefix.isupper() and (self._in_capitals or len(prefix) > 1)
        if not prefix[0].isupper():
            scores *= 1 - rates + _LAZY_CAPITAL
        elif not (self._document.at_sentence_start or in_capitals):
            for word in capitals.given_capitals(self._before, prefix[0]):
                rates[numbers == self._lexicon.find(word)] = 1
            scores *= rates + _STRAY_CAPITAL
        return numbers, scores, len(exact)
