"""The user's own words are found without their accents, and offered with them."""

import unicodedata

import pytest

from predictor import Predictor
from predictor.personal.tokenized_text import TokenizedText
from predictor.personal.user_store import UserStore

TYPED = {
    "Élodie": "elo",
    "Órla": "orl",
    "Łukasz": "luk",
    "Zoë": "zoe",
    "Øyvind": "oyv",
    "Đorđe": "dord",
    "Strauß": "strauss",
    "Æsa": "aes",
    "Işık": "isi",
    "İpek": "ipe",
    "Þóra": "thor",
    "Nguyễn": "nguy",
    "José": "jose",  # The model has this one, with and without its accent.
    "Ève": "eve",  # Many common words start so.
}
CLASS = f"family: {', '.join(TYPED)}"


def offered(predictor, text, k=5):
    return [suggestion.word for suggestion in predictor.suggest(text, k)]


@pytest.mark.parametrize("source", ["classes", "decomposed classes", "words", "learnt"])
def test_a_name_is_found_from_plain_letters(home, source):
    if source == "learnt":
        text = "".join(f"I saw {name} today.\nWe like {name}.\n" for name in TYPED)
        UserStore(home).learn(TokenizedText.of(text))
    elif source == "words":
        (home / "words.txt").write_text("\n".join(TYPED), "utf-8")
    else:
        form = "NFC" if source == "classes" else "NFD"
        (home / "classes.txt").write_text(unicodedata.normalize(form, CLASS), "utf-8")
    predictor = Predictor()
    for before in ("", "Please call "):
        for name, typed in TYPED.items():
            assert name in offered(predictor, before + typed)
            assert name in offered(predictor, before + typed.capitalize())
        words = offered(predictor, before + "zoe", 20)
        assert words.index("Zoë") < words.index("Zoe")


def test_a_common_word_keeps_its_place_beside_an_accented_one(english, home):
    (home / "words.txt").write_text("thé\nrosé\n", "utf-8")
    predictor = Predictor()
    for text in ("I went to ", "I went to t", "A red r"):
        assert offered(predictor, text)[0] == offered(english, text)[0]


def test_a_slip_that_was_deleted_takes_no_names_place(home):
    predictor = Predictor()
    assert "Jóhn" in offered(predictor, "I saw Jóhn. Then I told Jóhn and joh", 10)
    predictor._suggester.use(predictor._engine)
    assert "Jóhn" not in offered(predictor, "Please call Joh", 10)


def test_ending_a_word_gives_a_capital_but_never_an_accent(home):
    (home / "classes.txt").write_text(CLASS, "utf-8")
    usual_case = Predictor()._suggester.usual_case
    words = "zoe", "elodie", "élodie", "łukasz"
    assert list(map(usual_case, words)) == ["Zoe", "elodie", "Élodie", "Łukasz"]


def test_the_corrector_leaves_the_accents_on(english, home):
    for finding in english.check("please call strauß now"):
        assert "Strauss" not in (finding.replacement, *finding.alternatives)
    (home / "classes.txt").write_text(unicodedata.normalize("NFD", CLASS), "utf-8")
    assert not Predictor().check(" ".join(f"Please call {name} now." for name in TYPED))


def test_the_command_offers_the_name(cli, home):
    (home / "classes.txt").write_text(CLASS, "utf-8")
    assert "Łukasz" in cli("suggest", "Please call luk").out.split()


def test_a_listed_word_without_accents_is_not_offered_until_it_is_learnt(english, home):
    (home / "words.txt").write_text("zorblat\n")
    assert "zorblat" not in [each.word for each in Predictor().suggest("the zorbl")]
