import numpy as np
import pytest

from predictor import Predictor
from predictor.hooks import Probe
from predictor.prediction.em import fit_weights
from predictor.prediction.suggesting.document import Document
from predictor.prediction.suggesting.forecast import Forecast

REPORT = "The committee's annual report on federal spending was published by Quorvex in March. "


def test_typing_and_batch_scoring_agree_and_sum_to_one_as_words_join(english):
    mixture, text = english._engine.mixture, REPORT + "Quorvex said, in 2020, that it was late."
    document, forecast, typed = Document(mixture.lexicon), Forecast(mixture), {}
    for end in range(len(text)):
        unchanged = document.update(text[:end])
        forecast.update(document.words, unchanged)
        assert forecast.blend.distribution.sum() == pytest.approx(1, abs=0.01)
        typed[len(document.words)] = forecast.blend.distribution
    batch = mixture.probabilities(document.words)
    for place, whole in typed.items():
        if place < len(batch) and document.words[place] < len(whole):
            assert whole[document.words[place]] == pytest.approx(batch[place], rel=1e-3)


def test_reports_and_chat_get_different_blends(english):
    mixture = english._engine.mixture

    def prose_share(text):
        document = Document(mixture.lexicon)
        document.update(text)
        words = document.words
        scores = mixture.expert_scores(words, Probe(words, np.arange(len(words))))
        weights = mixture._weights_along(words, *scores)[:, -1]
        return sum(w for name, w in zip(mixture.experts, weights, strict=True) if "general" in name)

    assert prose_share(REPORT) > 3 * prose_share("I am hungry. Can you get me some water? ")
    fixed = Predictor(settings={"model": {"adapt": False}})
    assert english.evaluate(REPORT).perplexity < fixed.evaluate(REPORT).perplexity


def test_earlier_requests_leave_no_trace(english):
    before = english.suggest("I would like to see Qu")
    english.suggest(REPORT * 3)
    assert english.suggest("I would like to see Qu") == before


def test_em_recovers_known_weights():
    probabilities = np.repeat(np.eye(2), [300, 100], axis=1)
    assert fit_weights(probabilities, np.ones((2, 400))) == pytest.approx([0.75, 0.25])


@pytest.mark.parametrize("text", ["", "one of the ", "It is. The ", "Quorvex said that Quorvex "])
def test_a_blend_is_the_weighted_sum_of_what_the_experts_predict(english, text):
    mixture = english._engine.mixture
    document = Document(mixture.lexicon)
    document.update(text)
    blend = mixture.blend(document.words, mixture.weights)
    predicted = np.zeros((len(mixture.experts), len(mixture.lexicon)))
    for row, expert in zip(predicted, mixture.experts.values(), strict=True):
        probability = expert.predict(document.words).probability
        row[: len(probability)] = probability
    assert np.allclose(blend.distribution, blend.shares @ predicted, rtol=1e-5, atol=0)
    for word in map(mixture.lexicon.find, ("most", "the", "zebra", "Quorvex")):
        assert blend.by_expert(word) == pytest.approx(predicted[:, word], rel=1e-5)
