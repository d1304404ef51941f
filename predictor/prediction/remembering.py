"""Reading the user's store for a plugin, and deciding which of its new words were meant."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from predictor import paths
from predictor.hooks import UNK, Learner, Learnt, Mixin
from predictor.ngrams.lexicon import Lexicon
from predictor.text.tokens import bare_key, fold, is_word, words_in
from predictor.text.word_lists import accepted_words


class Remembered(NamedTuple):
    learnt: Learnt | None = None  # None if nothing has been.
    own: frozenset[int] = frozenset()  # The numbers of the words that the user uses.
    names: frozenset[str] = frozenset()  # The keys of those spoken with a capital mid-sentence.


def remembered_by(mixin: Mixin, lexicon: Lexicon, home: Path) -> Remembered:
    """What the store has for a `Learner`. Its new words are added to the lexicon."""
    if not (isinstance(mixin, Learner) and (home / paths.STORE).exists()):
        return Remembered()
    from predictor.personal.user_store import UserStore  # SQLite is slow to import.

    store = UserStore(home)
    words, ids = store.read(mixin.memory)
    if not words:
        return Remembered()
    accepted = accepted_words(home)
    spoken = _keys_in(store.messages())
    # By the store's id. The spare entry at the end stands for any later word, since forgotten.
    numbers = np.full(max(word.id for word in words) + 2, UNK, np.int64)
    uses = np.zeros(len(numbers), np.int64)
    own = set()
    names = set()
    for word in words:
        key = fold(word.form)
        shows_case = word.telling and not word.form.isupper()
        is_new_in_message = key in spoken and not lexicon.vocabulary.number(key, word.form)
        # A new word used only once may well be a slip. To have spoken it counts as another use.
        is_habit = word.uses + is_new_in_message >= mixin.min_uses
        if (is_habit or key in accepted) and is_word(word.form):
            number = lexicon.add(word.form, case_is_telling=shows_case, own_case=word.telling)
        else:
            number = lexicon.find(word.form)
        numbers[word.id] = number
        uses[word.id] = word.uses
        if is_habit and number != UNK:
            own.add(number)
        if is_new_in_message and shows_case and word.form[0].isupper():
            names.add(bare_key(key))
    uses_by_number = np.bincount(numbers, uses, len(lexicon)).astype(np.int64)
    learnt = Learnt(uses_by_number, numbers.take(ids, mode="clip"))
    return Remembered(learnt, frozenset(own), frozenset(names))


def _keys_in(messages: Iterable[str]) -> set[str]:
    """The keys of the messages' words. To tokenize years of them would slow each launch."""
    chunks = set(fold(" ".join(messages)).split())
    bare = {chunk.rstrip(".,?!") for chunk in chunks}
    plain = set(filter(str.isalpha, bare))
    return plain.union(words_in(" ".join(bare - plain)))
