"""A passage's outcome is exactly the same whatever else is checked with it."""

import random

import numpy as np
import pytest

from predictor.hooks import BOS, Probe
from predictor.prediction.answers import scored_together
from predictor.prediction.loading import ModelChoice
from predictor.prediction.probes import probe_of
from predictor.spelling.terms.census import Census
from predictor.spelling.terms.counts import count
from predictor.spelling.terms.terms import Terms
from predictor.text.tokens import PARAGRAPH

# Each has something that must not reach its neighbours.
TEXTS = [
    "",
    "I recieve a letter form my sister, and she recieves one form me",
    f"Teh dog adn teh cat wnet hoem becuase it was late, and so did we{PARAGRAPH}",
    f"to to buy the zorblat, the request is resent.{PARAGRAPH}",
    f"We met Zorblat in the town. It’s the “quaterly” fair, and they dont go.{PARAGRAPH}",
    f"Le chat est sur la table et il ne veut pas descendre de là.{PARAGRAPH}Mais oui.{PARAGRAPH}",
    f"La table est grande, but the mariage was short. They dont mind.{PARAGRAPH}",
    f"He was goin' an' comin', a-singin' an' dancin' nothin' but 'em songs.{PARAGRAPH}",
    f"Frobnik{PARAGRAPH}",
    f"Call os.path.jion() or send/recieve the infor- mation, 'as it was{PARAGRAPH}",
    f"said' in about fifteen minuets. Это другой язык.{PARAGRAPH}",
    f"The minutes of the meeting took ten minutes, and the the minutes were lost.{PARAGRAPH}" * 9,
    f"?!{PARAGRAPH}",
]


@pytest.fixture(scope="module")
def checker(english):
    return english._proofreader.spelling()


@pytest.fixture(scope="module")
def terms(checker):
    return Terms(checker.dictionary, Census([count(TEXTS)], TEXTS))


def orders():
    numbers = list(range(len(TEXTS)))
    return [numbers, numbers[::-1], random.Random(1).choices(numbers, k=30)]


@pytest.mark.parametrize("in_project", [False, True])
def test_the_outcomes_are_those_of_each_passage_alone(english, checker, terms, in_project):
    terms = terms.for_project if in_project else terms
    settings = english._proofreader.settings
    alone = [checker.check_all([text], settings, terms, ())[0] for text in TEXTS]
    assert sum(len(outcome.findings) for outcome in alone) > 15
    assert {language for outcome in alone for language in outcome.foreign} >= {"French"}
    for order in orders():
        together = checker.check_all([TEXTS[n] for n in order], settings, terms, ())
        assert together == [alone[n] for n in order]


def test_no_feature_and_no_chance_differs_by_a_bit(checker, terms):
    def measures(texts):
        """For each text, the columns of its proposals."""
        shortlisted = checker.shortlisted(texts, terms)
        passage, _, _, evidence, context, proposals = shortlisted
        if not proposals:
            return [{}] * len(texts)
        columns = checker.features.of(passage, evidence, proposals, context)
        columns["error"], columns["chance"] = checker.chances(shortlisted)
        owned = [passage.owner[proposals.place] == n for n in range(len(texts))]
        return [{k: v[own].tolist() for k, v in columns.items() if own.any()} for own in owned]

    alone = [measures([text])[0] for text in TEXTS]
    for order in orders():
        assert measures([TEXTS[n] for n in order]) == [alone[n] for n in order]


def test_no_passages_have_no_outcomes(english, checker, terms):
    assert checker.check_all([], english._proofreader.settings, terms, ()) == []


class Outsider:
    """An expert that knows only the contract."""

    def __init__(self, expert):
        self.score = expert.score


@pytest.mark.parametrize("memory", [10, 20_000])
def test_an_expert_that_scores_together_agrees_with_its_own_score(checker, terms, memory):
    model = ModelChoice()
    settings, _ = model.settings({"plugins": {"cache": {"memory": memory}}})
    passage, _, _, _, context, proposals = checker.shortlisted(TEXTS, terms)
    runs = proposals.runs(context, passage.owner)
    itself = Probe(passage.numbers, np.arange(len(passage.numbers)))
    for name, expert in model.engine(settings).mixture.experts.items():
        for probe in (probe_of(runs, proposals.place, proposals.span), itself):
            question = passage.numbers, passage.bounds[:-1], probe
            asked = probe.words > BOS
            together = scored_together(name, expert, *question)[:, asked]
            apart = scored_together(name, Outsider(expert), *question)[:, asked]
            assert together == pytest.approx(apart, rel=1e-5)
