"""The user's own model: the words, pairs and triples of what they have saved or spoken."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from predictor.hooks import BOS, UNK, Expert, Mixin, Pairs, Range, Setup, hookimpl
from predictor.prediction.user_store import UserStore
from predictor.text.tokens import is_word

from .votes import Voter, Votes, contexts


@dataclass(frozen=True)
class Personal(Mixin):
    """Favours the words and turns of phrase that you have saved, spoken or had it learn."""

    name = "personal"
    weight: Annotated[float, Range(0, 0.99)] = 0.06
    min_uses: Annotated[int, Range(1)] = 2
    memory: Annotated[int, Range(100, 10_000_000)] = 200_000

    def load(self, setup: Setup) -> Expert | Mapping[str, tuple[float, Expert]]:
        learnt, text = UserStore(setup.home).read(self.memory)
        if not learnt:
            return {}
        lexicon = setup.lexicon
        numbers, uses = np.zeros((2, max(word.id for word in learnt) + 1), np.int64)
        for word in learnt:
            # A new word used only once may well be a slip.
            trusted = word.uses >= self.min_uses and is_word(word.form)
            numbers[word.id] = (
                lexicon.add(word.form, own_case=word.telling)
                if trusted
                else lexicon.find(word.form)
            )
            uses[word.id] = word.uses
        voters = [Voter((), Pairs.summing(np.where(numbers > BOS, 0, -1), numbers, uses), 1, 300)]
        words = np.where(text < len(numbers), numbers.take(text, mode="clip"), UNK)
        for distances, boost, doubt in (((1,), 2.0, 6.0), ((2, 1), 5.0, 2.0)):
            before = np.where(words > BOS, contexts(words, distances), -1)
            voters.append(Voter(distances, Pairs.summing(before, words), boost, doubt))
        return Votes(voters, len(lexicon))


@hookimpl
def predictor_mixins() -> list[type[Mixin]]:
    return [Personal]
