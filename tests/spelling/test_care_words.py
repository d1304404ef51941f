"""The corrector leaves the words of care alone, and still finds the slips that spell one."""

import pytest

from predictor import paths
from predictor.text.care_list import care_list_for


def test_no_word_of_the_list_is_reported(english):
    kinds = care_list_for(paths.DEFAULT_MODEL).kinds
    words = {word for kind in kinds for word in kind.everyday + kind.other}
    text = "\n\n".join(f"We spoke about the {word} today." for word in sorted(words))
    assert [each.original for each in english.check(text) if each.original in words] == []


@pytest.mark.parametrize(
    "text",
    [
        "Can I have some glycopyrrolate for the saliva?",
        "My stoma bag is leaking.",
        "The trach ties are too tight.",
        "Check my sats with the oximeter.",
        "Both rollators are in the powerchair's place.",
        "Is there any laxido left?",
    ],
)
def test_a_message_about_care_has_no_findings(english, text):
    assert english.check(text) == []


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("Please take out the trach.", "trash"),
        ("Don't be so inpatient with me.", "impatient"),
        ("I have the lability to swim.", "ability"),
        ("He is the crestor of the show.", "creator"),
    ],
)
def test_a_slip_that_spells_one_is_still_found(english, text, fix):
    assert [finding.replacement for finding in english.check(text)] == [fix]
