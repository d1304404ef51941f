"""The corrector's quick ways give the answers of the plain ones."""

import random

import pytest

from predictor.spelling.lexicon import word_numbers
from predictor.spelling.passages.tokens import Case, token_arrays
from predictor.text.tokens import END, Kind, tokenize

PIECES = [*'  \n\t\u2029\u200b.!“‘"(*3İß', "\r\n", "\n \n", "The", "cat", "it’s", "Mr.", "x" * 70]


@pytest.mark.parametrize("seed", range(20))
def test_token_arrays_have_the_tokenizers_tokens(seed):
    rng = random.Random(seed)
    text = "".join(rng.choices(PIECES, k=seed * 20))
    expected = [(0, 0, "")]
    for start, end, key, kind in tokenize(text, wrapped=True):
        expected.append((start, end, key))
        if kind is Kind.BOUNDARY:
            expected.append((start, end, ""))
    tokens = token_arrays([text])
    keys = [tokens.keys[place] for place in tokens.key_places]
    assert list(zip(tokens.starts, tokens.ends, keys, strict=True)) == expected


def test_a_capital_tells_nothing_at_an_opening():
    tokens = token_arrays(['(The) Cat said "No" to I, NASA and iPod. 3 Men'])
    keys = [tokens.keys[place] for place in tokens.key_places]
    cases = dict(zip(keys, tokens.cases, strict=True))
    assert {cases[key] for key in ("the", "no", "i")} == {Case.OPENING}
    assert cases["cat"] == cases["men"] == Case.CAPITAL
    assert (cases["nasa"], cases["ipod"], cases[END]) == (Case.UPPER, Case.MIXED, Case.LOWER)


def test_word_numbers_agree_with_the_vocabulary(english):
    vocabulary = english._proofreader.spelling().dictionary.vocabulary
    keys = [*vocabulary.keys[::97], "", "zzzqx", "\udc80"]
    expected = [vocabulary.by_key.get(key, 0) for key in keys]
    numbers = word_numbers.WordNumbers(vocabulary)
    for _ in range(word_numbers._WORTH_A_DICTIONARY // len(keys) + 2):
        assert numbers.find_all(keys) == expected
    assert numbers.find("zzzqx") == 0
