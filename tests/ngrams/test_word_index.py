import random

import pytest

from predictor.ngrams.vocabulary import Vocabulary
from predictor.text.tokens import split_at_spaces


@pytest.mark.parametrize("letters", ["ab", "aB\u00a0é漢\ud800", "a\0\x1b"])
def test_bulk_numbers_are_those_of_the_strings(letters):
    rng = random.Random(1)
    words = ["".join(rng.choices(letters, k=rng.randint(1, 20))) for _ in range(6000)]
    vocabulary = Vocabulary.of_forms({w: rng.random() for w in words[:3000]}, verbatim=True)
    text = "".join(word + rng.choice([" ", "  ", "\t", "\r\n"]) for word in words).strip()
    expected = [vocabulary.by_spelling.get(word, 0) for word in split_at_spaces(text)]
    assert vocabulary.index.numbers(text).tolist() == expected
    assert vocabulary.index.numbers("").tolist() == []
