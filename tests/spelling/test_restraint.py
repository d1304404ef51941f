"""Fixes that are held back, beside slips of a similar look that must still be corrected."""

import pytest

from predictor.spelling.wording import changes_only_letters

SIGNS = ["²", "¹²", "½", "™", "®", "₂", "ᵃ", "ⁿ", "①", "🙂", "\ufe0f", "\u20dd", "ℹ\ufe0f"]


@pytest.mark.parametrize("sign", SIGNS)
def test_a_word_is_checked_without_the_sign_on_it(english, sign):
    text = "The evidence{0} is weak, so we will {1}{0} more."
    (finding,) = english.check(text.format(sign, "recieve"))
    assert (finding.original, finding.replacement) == ("recieve", "receive")


def test_no_fix_takes_anything_but_letters(english):
    shapes = ["reci{}eve", "recieve{}", "{}recieve", "evidence{}", "some{} thing", "the{} the"]
    marks = [*SIGNS, "\u0301", "\u0332", "\u00ad", "\u200d", "は", "Δ", "2"]
    text = " ".join(f"We will {shape.format(mark)} it." for shape in shapes for mark in marks)
    findings = [f for f in english.check(text) if f.applicability != "manual"]
    assert findings
    for finding in findings:
        assert all(changes_only_letters(finding.original, fix) for fix in finding.choices)
    corrected = english.correct(text)
    assert [corrected.count(mark) for mark in marks] == [text.count(mark) for mark in marks]


def test_a_slip_with_a_mark_inside_is_left_to_a_person(english):
    (finding,) = english.check("We will re\u00adcieve it tomorrow.")
    assert (finding.applicability, finding.choices[0]) == ("manual", "receive")


@pytest.mark.parametrize(("usual", "odd"), [("'", "’"), ("’", "'")])
def test_a_fix_has_the_apostrophe_that_most_words_have(english, usual, odd):
    quotes = "He said “yes” and “no”. " if usual == "'" else "He said 'yes' and 'no'. "
    text = f"It{usual}s late. " * 9 + quotes * 9 + f"It{odd}s dark and I dont care."
    assert english.correct(text) == text.replace("dont", f"don{usual}t")


@pytest.mark.parametrize(
    "text",
    [
        "That is waaay too big, and it took sooo long.",
        "Okayy, heyy. Each waker wakes one task.",
        "The cake was so goood. Pleeease make another.",
        "It happ—never mind. I can't belie-- oh. It was someth... no.",
        "B-but I th-thought you had left.",
        "The fee is due per tertium, as the deed says.",
        "We train an approximator, and store its keypair in a trie.",
        "The fileformat holds a datastructure that automagically grows.",
        "Remove the node and readd it, once the text is reencoded.",
    ],
)
def test_what_may_well_be_meant_is_at_most_doubtful(english, text):
    assert english.correct(text) == text
    assert all(finding.confidence < 0.5 for finding in english.check(text))


def test_a_borrowed_phrase_is_no_error(english):
    assert english.check("The guardian ad litem divides the estate per stirpes.") == []


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("I {} like it.", "realy", "really"),
        ("Bring a coat just {} it rains.", "incase", "in case"),
        ("I want to say {} for the gift.", "thankyou", "thank you"),
        ("It is the best {} three.", "ofthe", "of the"),
        ("This is a rare {}.", "occurence", "occurrence"),
        ("The counter is {} after each run.", "reseted", "reset"),
        ("We need more {} than that.", "exercize", "exercise"),
        ("Wait {} I come.", "untill", "until"),
        ("Please {} your changes.", "commmit", "commit"),
        ("Please take a {} at this.", "loook", "look"),
        ("They were {} from the cold.", "sufferring", "suffering"),
        ("We need to {} the database.", "upate", "update"),
        ("It makes ten requests per {}.", "secnod", "second"),
        ("We will {}—or not.", "recieve", "receive"),
        ("You can send/{} mail here.", "recieve", "receive"),
        ("It handles the {}/output for us.", "inptu", "input"),
        ("It is the one that we {}.Then we pay.", "recieve", "receive"),
        ("What did you {}?We got nothing.", "recieve", "receive"),
        ("I did not {} the spelling list.", "recieve", "receive"),
        ("Sorry for the typo, I did not {} it.", "recieve", "receive"),
    ],
)
def test_a_slip_of_similar_look_is_corrected(english, text, wrong, right):
    assert english.correct(text.format(wrong)) == text.format(right)


@pytest.mark.parametrize(
    "code", ["src/utlis", "images/recieve", "text/plian", "self.recieve", "System.Recieve"]
)
def test_a_path_or_a_member_is_not_checked_as_prose(english, code):
    kinds = {finding.kind for finding in english.check(f"We keep {code} as it is.")}
    assert kinds <= {"misspelling", "identifier"}


@pytest.mark.parametrize(
    "text",
    [
        "Open the billing/recieve folder.",
        "We call recieve.Then with a callback.",
        "Fix the spelling of recieve in the guide.",
        "Recieve is a common misspelling.",
        "A common typo is when people write recieve instead.",
    ],
)
def test_what_may_be_a_name_or_a_mention_is_only_reported(english, text):
    (finding,) = english.check(text)
    assert finding.applicability == "manual"


@pytest.mark.parametrize("word", ["canonicalisation", "deserialising", "tokeniser"])
def test_a_technical_word_may_have_its_british_spelling(english, word):
    assert english.check(f"We looked at the {word} of the message.") == []
