"""The slips that the small tagger and the language model find together."""

import numpy as np
import pytest
from predictor_plugins.checkers.grammar import Grammar
from predictor_plugins.checkers.grammar.sentences import sentences_of
from predictor_plugins.checkers.grammar.small_tagger import small_tagger
from predictor_plugins.checkers.grammar.tags import TAGS

from predictor.hooks import Change
from predictor.testing import check_checker


@pytest.mark.parametrize(
    ("wrong", "right", "kind"),
    [
        ("Everything has improve.", "Everything has improved.", "word-form"),
        ("We was at the park all day.", "We were at the park all day.", "agreement"),
        ("This allow you to save it.", "This allows you to save it.", "agreement"),
        ("The file can used by anyone.", "The file can be used by anyone.", "missing-word"),
        ("You can to use it at home.", "You can use it at home.", "extra-word"),
        ("You can to\xa0use it at home.", "You can use it at home.", "extra-word"),
    ],
)
def test_corrected_with_a_reason(english, wrong, right, kind):
    assert english.correct(wrong, grammar=True) == right
    [finding] = english.check(wrong, grammar=True)
    assert finding.kind == kind and len(finding.message.partition(":")[0].split()) > 2


@pytest.mark.parametrize(
    "text",
    [
        "We went to school, and the sheep were fed by noon.",
        "Returns the number of items.",
        "The variable a is unused. The letter a is a vowel.",
        "I wish she were here. We ask that it remain private.",
        "It is essential that every student submit the form.",
        "My family are coming to stay. The government have announced a new plan.",
        "This Can Used To Open The File.",
        "Install from source",
        "I would like to",  # It is still being typed.
        "Pass `items` to `run`, which `yield` uses.",
    ],
)
def test_left_alone(english, text):
    assert english.check(text, path="a.md", grammar=True) == []


def test_a_slip_with_two_fixes_offers_both(english):
    [finding] = english.check("He have a good job in the city.", grammar=True)
    assert set(finding.choices) == {"has", "had"}


def test_a_slip_is_likelier_among_other_slips(english):
    def confidence(before):
        return english.check(before * 3 + "Everything has improve.", grammar=True)[-1].confidence

    assert confidence("It was a apple. ") > confidence("It was an apple. ") + 0.03


def test_one_slip_gets_one_fix(english):
    corrected = english.correct("These file in the old folder is too large.", grammar=True)
    assert ("files" in corrected or " are " in corrected) + corrected.startswith("This") < 2


def test_a_blocked_word_is_not_offered(english, home):
    from predictor import Predictor

    (home / "blocked.txt").write_text("improved\n")
    assert "improved" not in Predictor().correct("Everything has improve.", grammar=True)


def test_a_sentence_is_tagged_alike_among_others():
    sentences = sentences_of("It rain. The dogs in the yard was barking all night. Go!")
    together = small_tagger().tagged(sentences)
    assert tuple(small_tagger().tags) == TAGS
    for sentence, probabilities in zip(sentences, together, strict=True):
        np.testing.assert_allclose(small_tagger().tagged([sentence])[0], probabilities, atol=1e-4)


def test_the_scorer_that_checkers_are_given(english):
    scorer = english._proofreader.spelling().scorer
    text = "It is late.  We went to the the store, and has improve"
    changes = [
        Change(24, 28, ""),
        Change(len(text), len(text), "d"),
        Change(0, 2, "It"),
        Change(6, 6, "of "),
        Change(12, 12, "of"),
    ]
    gains = scorer.gains(text, changes, np.zeros(5))
    assert np.sign(gains).tolist() == [1, 1, 0, -1, -1]


def test_conformance():
    check_checker(Grammar(), "He had a apple.")
