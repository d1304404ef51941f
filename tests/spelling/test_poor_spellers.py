"""The worse the spelling, the more there is to say; and a guess never makes for silence."""

import json

import pytest

from predictor import Predictor

FIXES = [
    (
        "The goverment shud spend mor munny on skools.",
        "The government should spend more money on schools.",
    ),
    ("The evidance sugests the oposit.", "The evidence suggests the opposite."),
    ("My teacher sed that it was good.", "My teacher said that it was good."),
    ("I dont get enuf sleep.", "I don't get enough sleep."),
    ("It is bad for your fizical health.", "It is bad for your physical health."),
    ("You need a lot of payshens.", "You need a lot of patience."),
    ("I read in bed evrynight.", "I read in bed every night."),
    ("See you in Febuary.", "See you in February."),
    ("We meet on Wensday.", "We meet on Wednesday."),
    ("She lives in Britian.", "She lives in Britain."),
    ("He speaks Portugese at home.", "He speaks Portuguese at home."),
    ("THe dog is asleep.", "The dog is asleep."),
    ("I don;t think I;m late.", "I don't think I'm late."),
    ("That isnt' true.", "That isn't true."),
    ("I can't fined my keys.", "I can't find my keys."),
    ("Ibwant a drink.", "I want a drink."),
    ("Thankvyou for coming.", "Thank you for coming."),
    ("We went tonthe shop.", "We went to the shop."),
    (
        "We were goin' home when I recieved the news.",
        "We were goin' home when I received the news.",
    ),
]
FIRST = [
    ("She has a lot of nolij about birds.", "knowledge"),
    ("I like fruit, espeshly apples.", "especially"),
    ("It was a difficult sichuashun for us.", "situation"),
    ("We have jografy after lunch.", "geography"),
    ("I left becos it was late.", "because"),
]
UNCHANGED = [
    "Put it under the heading (or below the description if heading is missing).",
    "The search narrows in to three cases.",
    "The IDs of the PCs are on the TVs, and so is the RV's.",
    "Use OAuth with the IFrame.",
]


@pytest.mark.parametrize(("text", "right"), FIXES)
def test_corrected(english, text, right):
    assert english.correct(text) == right


@pytest.mark.parametrize(("text", "word"), FIRST)
def test_a_word_is_found_by_its_sound(english, text, word):
    assert [finding.choices[0] for finding in english.check(text)] == [word]


@pytest.mark.parametrize("text", UNCHANGED)
def test_unchanged(english, text):
    assert english.correct(text) == text


@pytest.mark.parametrize("text", ["That is my my house.", "I think you you should go."])
def test_a_doubled_small_word_is_reported(english, text):
    assert [finding.kind for finding in english.check(text)] == ["doubled"]


def test_a_slip_for_in_is_not_made_a_contraction(english):
    text = "Im conclusion, it works."
    assert english.check(text)
    assert english.correct(text) in (text, "In conclusion, it works.")


def test_a_closing_quotation_mark_is_no_late_apostrophe(english):
    assert english.correct("She said 'no it isnt' again.") == "She said 'no it isn't' again."


def test_a_poor_spellers_habit_is_no_term(english):
    text = (
        "I hav a lot of nolij abowt dogs. My frend sez nolij is importent. "
        "You get nolij frum reeding."
    )
    assert english.correct(text).count("knowledge") == 3


def test_a_habit_is_reported_in_a_text_with_no_other_error(english):
    text = "She has a lot of nolij about birds. That nolij is useful to us."
    assert [finding.choices[0] for finding in english.check(text)] == ["knowledge"] * 2


def test_a_habit_is_not_collected_as_a_term(cli, write, tmp_path):
    write("a.txt", "I hav a lot of nolij abowt dogs. My frend sez nolij is importent.\n")
    write("b.txt", "The default zvalue is one. Sort them by zvalue, and return it.\n")
    write("predictor.toml", "")
    cli("check", "--collect-terms", tmp_path)
    assert (tmp_path / ".predictor-words").read_text().split() == ["zvalue"]


def test_words_beyond_repair_are_still_reported(english):
    found = english.check("Qzvrtk is wxplk the brzzt.")
    assert [finding.original for finding in found] == ["Qzvrtk", "wxplk", "brzzt"]


def test_a_language_with_no_list_is_not_changed_nor_passed_in_silence(cli, write):
    text = "Kaixo, gaur goizean etxetik atera naiz eta mendira joan naiz lagunekin."
    path = write("a.txt", text)
    assert cli("check", path).status == 1
    assert cli("correct", path).data.decode() == text


def test_a_run_says_how_much_it_left_as_foreign(cli, write):
    text = "Nous sommes allés au marché ce matin.\n\nСпасибо большое.\n\nWe recieve the mail.\n"
    path = write("a.txt", text)
    for _ in ("checked", "from the cache"):
        result = cli("check", "--json", path)
        assert [finding["original"] for finding in json.loads(result.out)] == ["recieve"]
        assert "9 words left as foreign (7 in French, 2 in another script)" in result.err


@pytest.mark.parametrize(
    "text",
    [
        "Mi mor frend sed dat we hav ter go hom.",
        "Wen iz mi parte",
        "Wen iz la crismus parte\n\n" * 3,
    ],
)
def test_bad_english_is_not_foreign(cli, write, text):
    result = cli("check", write("a.txt", text))
    assert (result.status, result.err) == (1, "")


def test_filler_text_is_left(english):
    assert english.check("Lorem ipsum dolor sit amet, consectetur adipiscing elit.") == []


@pytest.mark.parametrize(
    ("typed", "word"),
    [
        ("nolij", "knowledge"),
        ("sykol", "psychology"),
        ("fizi", "physical"),
        ("riting", "writing"),
        ("kemi", "chemistry"),
    ],
)
@pytest.mark.parametrize("before", ["", "I like "])
def test_a_word_is_suggested_by_its_sound(english, before, typed, word):
    offered = english.suggest(before + typed, 5)
    assert word in [each.word.lower() for each in offered]
    assert {each.replaces for each in offered} == {len(typed)}


def test_what_is_spelt_rightly_so_far_still_leads(english):
    assert english.suggest("She is a good writ")[0].word == "writer"


def test_a_blocked_word_is_not_reached_by_sound(home):
    (home / "blocked.txt").write_text("knowledge\n")
    predictor = Predictor()
    assert "knowledge" not in [each.word for each in predictor.suggest("a lot of nolij")]
    assert "knowledge" not in predictor.check("She has a lot of nolij.")[0].choices
