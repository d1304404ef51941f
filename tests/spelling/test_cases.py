import random

import pytest

from predictor import Predictor
from predictor.text.tokens import is_word

FIXES = [
    ("They are leaving in about fifteen minuets to go to her house.", {"minuets": "minutes"}),
    ("The design an construction of the system will take more than a year.", {" an ": " and "}),
    ("Their are problems wit this sentence.", {"Their": "There", "wit": "with"}),
    ("I have a gub.", {"gub": "gun"}),
    ("Wow,  £4.50: better then ever!", {"then": "than"}),
    ("BETTER THEN EVER", {"THEN": "THAN"}),
    ("a well-knwon co-op", {"knwon": "known"}),
    ("alot", {"alot": "a lot"}),
    ("some thing went wrong", {"some thing": "something"}),
    ("the the", {"the the": "the"}),
    ("It’s late and I dont care.", {"dont": "don’t"}),
    ("It's late and I dont care.", {"dont": "don't"}),
    ("That was a fenominal game.", {"fenominal": "phenomenal"}),
    ("I woud liek to recieve it.", {"woud liek": "would like", "recieve": "receive"}),
]
SOUND = [
    "The orchestra played two minuets by Mozart.",
    "Get better, then come home.",
    "The grey tyre lay by the kerb.",
    "I rang Wil and Ms Thier.",
    "‘We couldn’t stay,’ I said.",
    "We met at the cafe\u0301 and then at the cafe.",
    "I know that that is true, and she had had enough.",
    "See https://example.org/teh/recieve or mail teh@exmaple.org about /usr/lcoal/teh.",
    "Call recieve_data, recieveData or recieve() with --verbsoe, \\tHere and confg.toml.",
    "Use `teh recieve` here.\n\n```\nteh recieve\n\nbetter then ever\n```\n",
    "---\ntitle: teh recieve\n---\nHello.",
    "Nous sommes allés au marché ce matin pour acheter des pommes et du fromage, mais il pleuvait.",
    "Wir sind heute mit dem Zug nach Berlin gefahren, und das Wetter war sehr schlecht.",
    "I paid the caf¨¦ bill at the cafÃ© next door.",
    "",
]


@pytest.mark.parametrize(("text", "fixes"), FIXES)
def test_corrected(english, text, fixes):
    expected = text
    for wrong, right in fixes.items():
        expected = expected.replace(wrong, right)
    assert english.correct(text) == expected


@pytest.mark.parametrize("text", SOUND)
def test_left_alone(english, text):
    assert english.correct(text) == text


def test_other_scripts_are_not_reported(english):
    assert english.check("She said спасибо and я and then 非常感谢 to all of us.") == []


def test_a_wrong_ending_is_at_least_reported(english):
    assert [f.replacement for f in english.check("Everything has improve.")] == ["improved"]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\n> "])
def test_wrapping_changes_no_finding(english, end):
    text = end.strip() + "They are leaving in about fifteen minuets to go to her house."
    (flat,), (wrapped,) = (english.check(t) for t in (text, text.replace("n m", f"n{end}m")))
    assert (wrapped.replacement, wrapped.confidence) == (flat.replacement, flat.confidence)


def test_markdown_prose_is_corrected_and_its_markup_is_not(english):
    text = (
        "# The {0} title\n\n- one *{0}* [link with {0} text](teh/recieve 'teh')\n\n"
        "| a | b |\n|---|---|\n| {0} | `beleive` |\n\n    beleive in code\n\n"
        "<span class='beleive'>I {0} it</span> <code>beleive</code>\n\n[beleive]: http://x\n"
    )
    wrong, right = text.format("beautifull"), text.format("beautiful")
    assert english.correct(wrong, path="x.md") == right


def test_only_the_comments_of_source_code_are_prose(english):
    text = 'beleive = "we beleive it"  # We {} it here.\n'
    assert english.correct(text.format("recieve"), path="x.py") == text.format("receive")


def test_ignore_comments(english):
    wrong = "We recieve it."
    lines = [
        f"{wrong} <!-- predictor: ignore -->",
        *("<!-- predictor: ignore-next-line -->", wrong, "<!-- predictor: off -->", wrong),
        *("<!-- predictor: on -->", "", wrong),
    ]
    text = "\n".join(lines)
    assert [f.start for f in english.check(text)] == [text.rindex("recieve")]
    assert english.check(f"{wrong}\n\n<!-- predictor: ignore-file -->") == []


def test_word_lists(home, write):
    (home / "words.txt").write_text("# mine\nrecieve\n")
    project = write("project/.predictor-words", "Beleive\n").parent
    text, predictor = "I beleive that we recieve it.", Predictor()
    assert predictor.correct(text, path=project / "docs/a.txt") == text
    assert predictor.correct(text) == text.replace("beleive", "believe")


def test_one_spelling_can_be_set():
    british = Predictor(settings={"language": {"spelling": "british"}})
    assert british.correct("The color of Pearl Harbor.") == "The colour of Pearl Harbor."


def test_unknown_words_are_reported_but_never_changed(english):
    (finding,) = english.check("We need more zxqwvplk today.")
    assert (finding.kind, finding.replacement) == ("unknown", None)


def test_a_model_of_ones_own_corrects_too(trained):
    predictor = Predictor(trained("wir essen heute kuchen\nsie trinken gerne kaffee\n" * 20))
    assert predictor.correct("wir essen heute kuhcen") == "wir essen heute kuchen"


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("path", ["a.txt", "a.md", "a.html"])
def test_nothing_outside_the_findings_changes(english, seed, path):
    rng = random.Random(seed)
    pieces = [text for text, _ in FIXES] + [
        *"\n\n\r\t *_`[]()<>|#'\"\x1b\u0301\u2029İß🙂",
        "\r\n",
        "&amp;",
    ]
    text = "".join(rng.choices(pieces, k=300))
    findings, done, rebuilt = english.check(text, path=path), 0, ""
    for finding in findings:
        assert done <= finding.start < finding.end and 0 <= finding.confidence <= 1
        assert text[finding.start : finding.end] == finding.original
        assert all(is_word(word) for word in finding.original.split())
        confident = bool(english._proofreader.confident([finding], None))
        rebuilt += text[done : finding.start] + (
            finding.replacement if confident else finding.original
        )
        done = finding.end
    assert findings and english.correct(text, path=path) == rebuilt + text[done:]
