import json
import re
from itertools import product
from unittest.mock import Mock

import numpy as np
import pytest
from rapidfuzz.distance import OSA

from predictor import Predictor
from predictor.prediction.suggesting.matching import has_one_slip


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
    chances = [suggestion.probability for suggestion in english.suggest("I want to g", 30)]
    assert chances == sorted(chances, reverse=True) and 0.9 < sum(chances) <= 1.0001


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("I left becua", "because"),
        ("I left bceaus", "because"),
        ("I left ebcaus", "because"),
        ("I dont", "don't"),
        ("at the cafe", "café"),
        ("see you tomm", "tomorrow"),
    ],
)
def test_a_slip_or_a_missing_mark_still_finds_the_word(english, text, word):
    assert word in offered(english, text)


def test_a_slip_is_one_edit_from_a_start_of_the_word():
    words = ["".join(letters) for size in range(1, 6) for letters in product("abc", repeat=size)]
    for typed, key in product([word for word in words if len(word) in (3, 4)], words):
        distance = min(OSA.distance(typed, key[:size]) for size in range(len(key) + 1))
        assert has_one_slip(typed, key) == (distance == 1), (typed, key)


@pytest.mark.parametrize("count", [1, 60, 2000])
def test_the_likeliest_next_words_are_those_of_a_full_sort(english, count):
    english.suggest(f"We flew {count} miles to San ")
    next_words = english._suggester._here
    expected = np.sort(next_words.chances)[::-1][:count]
    assert next_words.chances[next_words.likeliest(count)].tolist() == expected.tolist()


def test_anticipating_spares_the_next_key_its_blend_and_changes_no_answer(monkeypatch):
    text = "Thank you very much, Quorvex. I said thank you very much"
    plain, eager = Predictor(), Predictor()
    blends = Mock(wraps=eager._engine.mixture.blend)
    monkeypatch.setattr(eager._engine.mixture, "blend", blends)
    spared = []
    for end in range(len(text)):
        blends.reset_mock()
        expected = plain.suggest(text[:end], explain=True)
        assert eager.suggest(text[:end], explain=True) == expected
        if re.search(r"\w \Z", text[:end]) and not blends.called:
            spared.append(text[:end].split()[-1])
        while eager._suggester.anticipate():
            pass
    assert spared == ["Thank", "you", "very", "I", "said", "thank", "you", "very"]


def test_exact_prefixes_come_first(english):
    words = [word.lower() for word in offered(english, "and then were")]
    exact = [word.startswith("were") for word in words]
    assert "we're" in words and exact[0] and exact == sorted(exact, reverse=True)


def test_a_capital_asks_for_a_name(english):
    assert "John" in offered(english, "and then Jo", 2) and "John" not in offered(
        english, "my jo", 2
    )


def test_a_name_is_remembered_far_back(english):
    filler = "The weather was fine and we all went for a walk by the river. " * 700
    assert "Zorbin" in offered(english, f"I met Zorbin. {filler}Then came Zor")


def test_the_block_list_can_be_added_to_and_taken_from(english, home):
    assert not {"shit", "shitty"} & set(offered(english, "oh shit. oh shi", 50))
    (home / "blocked.txt").write_text("!shit\nship*\n")
    words = offered(Predictor(), "oh shi", 50)
    assert "shit" in words and not {"shitty", "ship", "shipping"} & set(words)


@pytest.mark.parametrize(
    ("spelling", "right", "wrong"),
    [("british", "colour", "color"), ("american", "color", "colour")],
)
def test_offers_follow_the_spelling_setting(spelling, right, wrong):
    words = offered(Predictor(settings={"language": {"spelling": spelling}}), "my favorite col", 20)
    assert words[0] == right and wrong not in words


def test_passed_words_are_hidden_only_on_request(english):
    hiding = Predictor(settings={"suggest": {"hide_passed": True}})
    assert "much" in offered(english, "Thank you very m")
    assert (
        "much" not in offered(hiding, "Thank you very m")
        and len(offered(hiding, "Thank you very m")) == 5
    )


def test_explain_credits_the_cache_for_a_new_name(cli):
    (offer,) = json.loads(cli("suggest", "Qwil met Qwi", "-k", 1, "--explain", "--json").out)[
        "suggestions"
    ]
    assert offer["word"] == "Qwil" and offer["contributions"]["cache"] == 1
    assert "classes/general" in cli("suggest", "I want ", "--explain").out


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("United ", "Nations"),
        ("at the Supreme c", "Court"),
        ("I told John ", "that"),
        ("THANK YOU VERY M", "MUCH"),
        ("I AM ", "NOT"),
        ("I am VERY ", "sorry"),
        ("OK ", "thanks"),
        ("I work for NASA ", "and"),
    ],
)
def test_capitals_follow_the_words_before(english, text, word):
    assert word in offered(english, text)


@pytest.mark.parametrize(
    ("text", "word"), [("Tell zo", "zoophilia"), ("just incas", "incase"), ("in Tusco", "Tuscon")]
)
def test_no_obscenity_or_misspelling_is_offered(english, text, word):
    assert word not in offered(english, f"{word} {text}", 200)


def test_a_misspelling_in_ones_own_list_is_offered(home):
    (home / "words.txt").write_text("Tuscon\n")
    assert "Tuscon" in offered(Predictor(), "in Tusco")


def test_a_far_likelier_loose_match_comes_first(english):
    assert offered(english, "I cant")[0] == "can't"


def test_lsa_does_not_lift_a_word_for_its_own_use(english):
    lifts = english.suggest("My tube and the tu", 20, explain=True)
    assert next(s for s in lifts if s.word == "tube").contributions["lsa"] < 0.1


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        ("I look forward to h", ["hearing from you"]),
        ("THANK YOU V", ["VERY MUCH"]),
        ("I saw the ", []),
    ],
)
def test_phrases_come_only_when_likely(english, text, phrases):
    assert [suggestion.word for suggestion in english.suggest_phrases(text)] == phrases


def test_the_words_of_an_entry_follow_each_other(english, home):
    (home / "classes.txt").write_text("family: Mary Anne, Zelda\nplaces: the quarry\n")
    predictor = Predictor()
    assert offered(predictor, "Tell Mary ")[0] == "Anne"
    assert offered(predictor, "What is the ")[0] == offered(english, "What is the ")[0]
