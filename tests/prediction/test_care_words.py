"""The words of care are offered after a few letters, by the shipped model alone."""

from collections import Counter

import pytest

from predictor import Predictor, paths
from predictor.spelling.lexicon import is_misspelling
from predictor.text.care_list import care_list_for
from predictor.text.tokens import is_word

CARE = care_list_for(paths.DEFAULT_MODEL)


def offered(predictor, text):
    return [suggestion.word for suggestion in predictor.suggest(text, 7)]


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Is it time for my bac", "baclofen"),
        ("I have not had my ril", "riluzole"),
        ("The gab", "gabapentin"),
        ("Can I have some gly", "glycopyrrolate"),
        ("The skin around my gas", "gastrostomy"),
        ("Please put my bip", "BiPAP"),
        ("I need the comm", "commode"),
        ("When is the phy", "physio"),
        ("I need suc", "suctioning"),
        ("Raise the headr", "headrest"),
        ("Kep", "Keppra"),
        ("Time for my bakl", "baclofen"),
    ],
)
def test_a_word_is_offered_after_a_few_letters(english, text, word):
    assert word in offered(english, text)


def test_a_word_is_likelier_where_its_kind_fits(english):
    def chance(before):
        suggestions = english.suggest(f"{before} b", 2000)
        return next((each.probability for each in suggestions if each.word == "baclofen"), 0)

    assert chance("I need to take my") > 10 * chance("I need to") > 0


@pytest.mark.parametrize("text", ["", "I need my ", "I want to b", "Please take the g"])
def test_ordinary_words_keep_their_places(english, text):
    assert not CARE.keys & {word.lower() for word in offered(english, text)[:3]}


@pytest.mark.parametrize(
    ("spelling", "right", "wrong"),
    [("british", "nebuliser", "nebulizer"), ("american", "nebulizer", "nebuliser")],
)
def test_the_spelling_that_is_set_holds(spelling, right, wrong):
    predictor = Predictor(settings={"language": {"spelling": spelling}})
    words = offered(predictor, "I need my nebu")
    assert right in words and wrong not in words
    assert predictor.correct(f"I need my {wrong}.") == f"I need my {right}."
    assert not predictor.check(f"I need my {right}.")


def test_a_blocked_word_is_not_offered(home):
    (home / "blocked.txt").write_text("baclofen\n")
    assert "baclofen" not in offered(Predictor(), "Time for my bacl")


def test_another_model_has_none(trained):
    predictor = Predictor(trained("Ich brauche meine Brille.\n" * 5))
    assert "baclofen" not in offered(predictor, "Ich brauche meine bacl")


def test_the_list_is_sound(english):
    words = [word for kind in CARE.kinds for word in kind.everyday + kind.other]
    assert [word for word, count in Counter(map(str.lower, words)).items() if count > 1] == []
    assert [word for word in words if not is_word(word) or is_misspelling(word.lower())] == []
    examples = " ".join(word for kind in CARE.kinds for word in kind.like)
    assert english.evaluate(examples).oov == 0
