"""Ranking words by the network's probabilities for their first tokens.

A token's probability is shared among the words that start with it, in the mixture's proportions.
The two distributions are then mixed geometrically. So a word costs one step for each of its tokens
once it is written, and nothing while it is being typed.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from predictor.hooks import Array, Lexicon, Reader, Reading

from .network import Network
from .window import FORKED, Window

_REACH = 4000  # Characters, which is more than the window holds.
_BEFORE_SPACE = tuple(" ,.;:!?)")  # After these, a word comes with a space.
_TRACE = 0.02  # The chance of a word in the case that it never has.
_TINY = 1e-12
_AT_ONCE = 4000  # Words. Between batches, the screen's thread gets its turn.


class TokenReading(Reading):
    """For each word: the network's probability over the mixture's.

    `in_any_case` is that for all its forms, and `with_capital` for those that have a capital.
    """

    def __init__(self, in_any_case: Array, with_capital: Array, power: float) -> None:
        self._in_any_case, self._with_capital = in_any_case, with_capital
        self._power = power

    def factors(self, prefix: str, words: Array) -> Array:
        ratios = self._with_capital if prefix[:1].isupper() else self._in_any_case
        known = words < len(ratios)
        return np.where(known, ratios.take(words, mode="clip") ** self._power, 1)


class TokenReader(Reader):
    def __init__(self, network: Network, lexicon: Lexicon, power: float) -> None:
        self._network, self._lexicon, self._power = network, lexicon, power
        self.window = Window(network)
        self._first_tokens = {gap: FirstTokens(network, lexicon, gap) for gap in ("", " ")}
        self._first_tokens[" "].up_to(len(lexicon))
        initials = [spelling.lstrip()[:1] for spelling in network.spellings]
        self._capital_tokens = np.flatnonzero([initial.isupper() for initial in initials])
        self._lower_tokens = np.flatnonzero([initial.islower() for initial in initials])

    def read(self, text: str, probabilities: Array) -> Reading:
        of_tokens = np.exp(self.window.read(self._tokens(text)))
        lower, capital = self._first_tokens[_gap(text)].up_to(len(probabilities))
        lower_share, capital_share = self._case_shares(of_tokens, len(probabilities))
        as_lower = _ratios(of_tokens, lower, probabilities * lower_share)
        as_capital = _ratios(of_tokens, capital, probabilities * capital_share)
        in_any_case = as_lower * lower_share + as_capital * capital_share
        return TokenReading(in_any_case, as_capital, self._power)

    def fork(self, text: str, pieces: Sequence[str]) -> Array | None:
        first, *rest = pieces
        tokens = [self._network.tokens(piece) for piece in (_gap(text) + first, *rest)]
        branch = [token for piece in tokens for token in piece]
        if not 1 < len(branch) <= FORKED:
            return None
        self.window.read(self._tokens(text))
        steps = self.window.fork(branch)
        bounds = pairwise(accumulate(map(len, tokens), initial=0))
        return np.exp([steps[start:end].sum() for start, end in bounds])

    def _tokens(self, text: str) -> list[int]:
        """Those before the next word's. A space belongs to the word that follows it."""
        lines = text[-_REACH:].replace("\r\n", "\n").replace("\r", "\n")
        written = f"\n{lines}".removesuffix(" ")
        # Blanks are cut into tokens by what follows them, so something must.
        following = " a" if lines.endswith(" ") else "0"
        return self._network.tokens(written + following)[: -len(self._network.tokens(following))]

    def _case_shares(self, of_tokens: Array, count: int) -> tuple[Array, Array]:
        """How much of each word stands in lower case here, and how much with a capital."""
        usual = self._lexicon.capital_rates(np.arange(count)).astype(np.float32)
        capitals, others = (
            of_tokens[self._capital_tokens].sum(),
            of_tokens[self._lower_tokens].sum(),
        )
        # Where the network is sure of a capital, as at the start of a sentence, any word has one.
        forced = max(float(capitals / (capitals + others + _TINY)) ** 2, _TRACE)
        return 1 + _TRACE - usual, usual + (1 - usual) * forced


class FirstTokens:
    """The token that each word of the lexicon starts with after `gap`, a space or nothing."""

    def __init__(self, network: Network, lexicon: Lexicon, gap: str) -> None:
        self._network, self._lexicon, self._gap = network, lexicon, gap
        self._table = np.zeros((2, 0), np.intp)

    def up_to(self, count: int) -> Array:
        """A column for each of the first `count` words: in lower case, and with a capital."""
        parts = [self._table]
        for start in range(self._table.shape[1], count, _AT_ONCE):
            forms = [self._lexicon.form(n) for n in range(start, min(start + _AT_ONCE, count))]
            lower = [form.lower() for form in forms]
            capital = [form[:1].upper() + form[1:] for form in forms]
            parts.append(np.array([self._of(lower), self._of(capital)]))
        if len(parts) > 1:
            self._table = np.hstack(parts)
        return self._table[:, :count]

    def _of(self, words: Sequence[str]) -> Array:
        """In one call, with a digit before each word: a digit is always a token by itself."""
        text = "".join(f"0{self._gap}{word.replace('0', '1')}" for word in words)
        tokens = np.array(self._network.tokens(f"{text}1"))
        (zero,) = self._network.tokens("0")
        return tokens[np.flatnonzero(tokens == zero) + 1]


def _gap(text: str) -> str:
    return " " if text.endswith(_BEFORE_SPACE) else ""


def _ratios(of_tokens: Array, first_tokens: Array, of_words: Array) -> Array:
    """For each word, its first token's probability over that of all the words that start so."""
    totals = np.bincount(first_tokens, of_words, len(of_tokens))
    ratios: Array = (of_tokens / (totals + _TINY)).astype(np.float32)[first_tokens]
    return ratios
