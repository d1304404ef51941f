"""What a mixing plugin is given to start with, which for a `Learner` includes the user's store."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from predictor.hooks import UNK, Learner, Learnt, Lexicon, Mixin, Setup
from predictor.ngrams.arrays import Array
from predictor.paths import STORE
from predictor.text.tokens import is_word


def _read_learnt(learner: Learner, lexicon: Lexicon, home: Path) -> Learnt | None:
    """Read the store, and add its new words to the lexicon. None if nothing has been learnt."""
    from predictor.personal.user_store import UserStore

    words, ids = UserStore(home).read(learner.memory)
    if not words:
        return None
    # By the store's id. The spare entry at the end stands for any later word, since forgotten.
    numbers = np.full(max(word.id for word in words) + 2, UNK, np.int64)
    uses = np.zeros(len(numbers), np.int64)
    for word in words:
        # A new word used only once may well be a slip.
        if word.uses >= learner.min_uses and is_word(word.form):
            numbers[word.id] = lexicon.add(word.form, own_case=word.telling)
        else:
            numbers[word.id] = lexicon.find(word.form)
        uses[word.id] = word.uses
    uses_by_number = np.bincount(numbers, uses, len(lexicon)).astype(np.int64)
    return Learnt(uses_by_number, numbers.take(ids, mode="clip"))


def setup_for(mixin: Mixin, lexicon: Lexicon, data: Mapping[str, Array], home: Path) -> Setup:
    if isinstance(mixin, Learner) and (home / STORE).exists():  # Or else SQLite is not imported.
        return Setup(lexicon, data, home, learnt=_read_learnt(mixin, lexicon, home))
    return Setup(lexicon, data, home)
