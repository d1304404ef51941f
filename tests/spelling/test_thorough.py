"""A plugin's second opinion, with a scorer whose answers the tests choose."""

from dataclasses import dataclass

import numpy as np
import pytest

from predictor import Predictor, PredictorError
from predictor.hooks import Estimate, Expert, Mixin, Scorer
from predictor.registry import installed

SCHOOL = "He is the principle of the school."
MINUETS = "They are leaving in about fifteen minuets to go to her house."


class Opinionated(Expert, Scorer):
    def __init__(self):
        self.by_word, self.asked = {}, []

    def predict(self, document):
        return Estimate(np.zeros(0), 0.0)

    def score(self, document, probe):
        return Estimate(np.zeros(len(probe.words)), 0.0)

    def scorer(self):
        return self

    def gains(self, sentence, changes, floors):
        self.asked += [sentence[: c.start] + c.text + sentence[c.end :] for c in changes]
        return np.array([self.by_word.get(change.text, np.nan) for change in changes])


@pytest.fixture
def opinion(monkeypatch):
    expert = Opinionated()

    @dataclass(frozen=True)
    class Opinion(Mixin):
        name = "opinion"
        weight: float = 0.0

        def load(self, setup):
            return expert

    monkeypatch.setitem(installed().mixins, "opinion", Opinion)
    return expert


@pytest.fixture
def predictor(opinion):
    return Predictor(mix=["cache", "classes", "opinion"])


def test_it_is_asked_only_when_thorough_and_can_decide_either_way(predictor, opinion):
    opinion.by_word = {"principal": 15.0, "minutes": -np.inf}
    text = "Dear Sam,\n\n" + SCHOOL.replace(" of", "\nof") + " " + MINUETS
    assert predictor.correct(text) == text.replace("minuets", "minutes")
    assert opinion.asked == []
    assert predictor.correct(text, thorough=True) == text.replace("principle", "principal")
    assert SCHOOL.replace("principle", "principal") in opinion.asked


def test_no_opinion_changes_nothing_and_non_words_are_not_asked_about(predictor, opinion):
    text = f"We recieve it. {MINUETS}"
    assert predictor.check(text, thorough=True) == predictor.check(text)
    assert opinion.asked and not any("receive" in sentence for sentence in opinion.asked)


def test_without_such_a_plugin_it_says_what_to_do(english, cli):
    with pytest.raises(PredictorError, match="predictor neural"):
        english.check(SCHOOL, thorough=True)
    assert cli("check", "--thorough", stdin=SCHOOL).fails_with("predictor neural")


def test_the_neural_plugin_changes_nothing_without_the_flag(cli, neural_home, monkeypatch):
    text = f"{SCHOOL} {MINUETS} We recieve it."
    plain = cli("check", "--json", stdin=text).out
    monkeypatch.setenv("PREDICTOR_HOME", str(neural_home))
    assert cli("check", "--json", stdin=text).out == plain
    thorough = cli("check", "--json", "--thorough", stdin=text)
    assert thorough.status == 1 and thorough.out != plain and '"receive"' in thorough.out
