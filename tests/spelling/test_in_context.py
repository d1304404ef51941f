"""A sentence gets the same result wherever it stands."""

import pytest

from predictor import Predictor

FIXES = {
    "They are leaving in about fifteen minuets to go to her house.": ("minuets", "minutes"),
    "The car's breaks failed on the hill.": ("breaks", "brakes"),
    "We walked across the dessert for three days.": ("dessert", "desert"),
    "I will see you there just incase.": ("incase", "in case"),
}
SOUND = [
    "Each guess lets you halve the number.",
    "The four walls form the outer shell.",
    "But here too some care is needed.",
    "The attache spoke to Mr Chung.",
    "Remember that that badge means something.",
]
PARAGRAPH = (
    "The village lies at the foot of a long ridge, an hour from the coast by road. Most of its "
    "people work on the farms nearby, and the rest travel to the city each morning. In spring the "
    "river rises, and the lower fields stand under water for a week or more. Nobody seems to mind, "
    "because the grass grows all the better afterwards. A market is held in the square on Fridays, "
    "and visitors often stay for lunch before they drive home.\n\n"
)
HASTY = "I recieve teh mail evry day, becuase my freind allways writes to me.\n\n" * 10
BEFORE = {"alone": "", "page": PARAGRAPH * 5, "book": PARAGRAPH * 250}


@pytest.mark.parametrize("place", BEFORE)
def test_an_error_is_corrected(english, place):
    for sentence, (wrong, right) in FIXES.items():
        assert english.correct(BEFORE[place] + sentence) == BEFORE[place] + sentence.replace(
            wrong, right
        )


@pytest.mark.parametrize("place", BEFORE)
def test_a_sound_sentence_is_left(english, place):
    for sentence in SOUND:
        assert english.check(BEFORE[place] + sentence) == []


def test_a_hasty_draft_makes_no_sound_sentence_wrong(english):
    for sentence in SOUND:
        assert english.correct(HASTY + sentence).endswith(sentence)


def test_a_misspelling_that_passes_for_a_word_is_corrected_unless_it_is_the_users(english, home):
    text = "We drove from Phoenix to Tuscon on Monday."
    assert english.correct(text) == text.replace("Tuscon", "Tucson")
    (home / "words.txt").write_text("Tuscon\n")
    assert Predictor().check(text) == []


def test_a_slip_in_a_projects_own_word_is_corrected_to_it(english):
    sound = "Start the flurbinator first. A flurbinator needs oil. Each flurbinator has a key. "
    assert english.correct(sound + "Stop the flurbniator last.") == (
        sound + "Stop the flurbinator last."
    )


def test_a_name_near_another_is_not_changed(english):
    text = "Ask Marwenna first. I told Marwenna that. She and Marwenna agree with Marwinna now."
    assert english.correct(text) == text


def test_a_doubled_word_in_quotation_marks_is_meant(english):
    text = "Fix a couple of 'the the' typos in the manual."
    assert english.correct(text) == text
