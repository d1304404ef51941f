import random

import pytest
from rapidfuzz.distance import OSA

from predictor.ngrams.vocabulary import Vocabulary
from predictor.spelling.candidates.neighbours import Neighbours


@pytest.mark.parametrize("reach", [1, 2])
def test_the_shortcut_loses_no_near_word(reach):
    rng = random.Random(reach)
    words = {"".join(rng.choices("abcdeé漢", k=rng.randint(1, 7))): 1 for _ in range(3000)}
    vocabulary = Vocabulary.of_forms(words, verbatim=False)
    keys = ["".join(rng.choices("abcdeé'", k=5)) for _ in range(40)]
    for key, found in zip(keys, Neighbours(vocabulary, 0).of(keys, reach), strict=True):
        edits = {word: OSA.distance(key, word) for word in words if abs(len(word) - 5) <= 2}
        expected = {word: distance for word, distance in edits.items() if distance <= reach}
        assert {vocabulary.keys[number]: distance for number, distance in found} == expected
