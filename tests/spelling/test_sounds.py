import numpy as np
import pytest

from predictor.ngrams.vocabulary import Vocabulary
from predictor.sounds.search import SoundSearch

WORDS = ["know", "knowledge", "no", "not", "phone", "phones", "fun", "veterinarian", "zzqx"]


@pytest.fixture(scope="module")
def vocabulary():
    return Vocabulary.of_forms(dict.fromkeys(WORDS, 1), verbatim=False)


@pytest.fixture(scope="module")
def search(vocabulary):
    return SoundSearch(vocabulary)


def cheapest(vocabulary, found):
    pairs = sorted(zip(*found, strict=True), key=lambda pair: -pair[1])
    return {vocabulary.keys[number]: float(cost) for number, cost in pairs}


@pytest.mark.parametrize("written", ["no", "nolij", "fone", "foans", "vetnarian", "phone"])
def test_the_search_agrees_with_aligning_each_word(vocabulary, search, written):
    found = cheapest(vocabulary, search.words(written, 6))
    costs = search.costs(np.arange(len(vocabulary)), [written] * len(vocabulary))
    expected = {key: cost for key, cost in zip(vocabulary.keys, costs, strict=True) if cost <= 6}
    assert found and found == pytest.approx(expected, abs=1e-3)


def test_a_words_own_letters_cost_nothing(vocabulary, search):
    assert cheapest(vocabulary, search.words("phone", 0.01)) == pytest.approx(
        {"phone": 0}, abs=1e-3
    )


def test_a_start_finds_the_words_that_go_on_from_it(vocabulary, search):
    assert set(cheapest(vocabulary, search.completions("foan", 4))) >= {"phone", "phones"}


def test_a_word_of_unknown_sound_has_no_spelling_by_ear(vocabulary, search):
    assert search.costs(np.array([vocabulary.by_key["zzqx"]]), ["zzqx"]) == np.inf


@pytest.mark.parametrize("written", ["", "?", "日本語", "\udc80", "x" * 60])
def test_any_letters_can_be_searched_for(vocabulary, search, written):
    assert not len(search.words(written, 1)[0])


def test_a_vocabulary_with_no_english_finds_nothing():
    search = SoundSearch(Vocabulary.of_forms({"zzqx": 1}, verbatim=False))
    assert not len(search.completions("zzq", 20)[0])
