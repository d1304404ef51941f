import pytest


def offered(predictor, text, k=5):
    return [suggestion.word for suggestion in predictor.suggest(text, k)]


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Thank you very ", "much"),
        ("Wouldn", "Wouldn't"),
        ("I wouldn’", "wouldn’t"),
        ("Yes. plea", "Please"),
        ("then i", "I"),
        ("we flew to lond", "London"),
        ("THANK YOU VERY MU", "MUCH"),
    ],
)
def test_offers(english, text, word):
    assert word in offered(english, text, 2)


@pytest.mark.parametrize("typo", ["definately", "recieve", "dont", "teh", "alot", "becuase"])
def test_the_corpus_typos_are_never_offered(english, typo):
    assert typo not in [word.lower() for word in offered(english, f"so {typo[:-1]}", 50)]


def test_a_new_name_is_offered_as_written_until_it_is_deleted(english):
    assert offered(english, "I met McZorbin today. Then mcz")[0] == "McZorbin"
    assert "McZorbin" not in offered(english, "I met nobody today. Then mcz")


def test_probabilities_fall_and_sum_to_at_most_one(english):
    chances = [suggestion.probability for suggestion in english.suggest("I want to g", 20)]
    assert chances == sorted(chances, reverse=True) and 0.9 < sum(chances) <= 1.0001
