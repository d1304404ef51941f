import math

import pytest

from predictor import Predictor, PredictorError
from predictor.ngrams.subwords import words_of

STRANGE = "Zürich’s 漢字 costs 4.50, at https://example.org!"


@pytest.fixture(params=[False, True], ids=["tokenized", "pretokenized"])
def pretokenized(request):
    return request.param


@pytest.fixture
def model(trained, story, pretokenized):
    return trained("\n".join(story), subwords=60, pretokenized=pretokenized)


def test_no_word_is_unknown(model, pretokenized):
    result = Predictor(model).evaluate(STRANGE, pretokenized=pretokenized)
    assert result.oov == result.zero_probabilities == 0 and math.isfinite(result.bits_per_character)


def test_the_commands_agree(model, pretokenized):
    predictor, how = Predictor(model), {"pretokenized": pretokenized}
    score, result = predictor.score(STRANGE, **how), predictor.evaluate(STRANGE, **how)
    assert score.log10_probability == pytest.approx(-result.tokens * math.log10(result.perplexity))
    assert predictor.score_lines(["", STRANGE], **how)[1] == pytest.approx(score.log10_probability)


def test_pieces_spell_their_words(model):
    pieces = Predictor(model).score("ban 漢é" + "x" * 500, pretokenized=True, fragment=True).words
    assert words_of(piece.word for piece in pieces) == ["ban", "漢é" + "x" * 500]


def test_samples_are_whole_words(model, story):
    words = " ".join(Predictor(model).sample(20, seed=1)).lower().split()
    known = set(" ".join(story).split())
    assert sum(word in known for word in words) > 0.9 * len(words)


def test_what_needs_words_says_so(cli, model, trained):
    assert cli("suggest", "a", "--model", model).fails_with("model of words")
    assert cli("info", "--context", "a", "--model", model).fails_with("model of words")
    assert cli("correct", "--model", model).fails_with("model of words")
    with pytest.raises(PredictorError, match="ask for more"):
        trained("many different letters", subwords=2)
