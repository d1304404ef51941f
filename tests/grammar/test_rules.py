"""The slips whose fix is a fact, and the text that is never marked."""

import pytest
from predictor_plugins.checkers.grammar.articles import EITHER, article_for
from predictor_plugins.checkers.grammar.sentences import LONGEST, sentences_of
from predictor_plugins.checkers.grammar.tags import other_forms

from predictor.hooks import inflections
from predictor.text.inflection import differ_in_ending

AN = """apple hour honest heir umbrella unusual uninstalled unsigned upsert éclair orful MP3
HTTP X-ray XML mRNA x86 HTTPServer XMLParser EIP API F iPhone 8 80s 11 11th 18 18,000 11000 8.5
isValid"""
A = """user unique union European ewe one once house year URL UTF-8 USB UUID US UNIX GPU PDF 1 110
1,100 180 YAML xylophone utility userId"""
EITHER_WAY = """historic herb hotel FAQ SQL NASA LED 1800s 0 uint unary unimodal sha1 SPHERE Ouija
url npm fsync oneof $5 \ufffc"""


@pytest.mark.parametrize(("article", "words"), [("an", AN), ("a", A), (EITHER, EITHER_WAY)])
def test_the_article_goes_by_sound(article, words):
    assert [word for word in words.split() if article_for(word) != article] == []


def fixed(english, text):
    return english.correct(text, grammar=True)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("A elephant took a hour.", "An elephant took an hour."),
        (
            "It is an URL for a 8-bit, a in-memory file.",
            "It is a URL for an 8-bit, an in-memory file.",
        ),
        ("It rained. we left.", "It rained. We left."),
        ("It was late.\n\nthey all went home.", "It was late.\n\nThey all went home."),
        ("It is a aardvark.", "It is an aardvark."),
        ("I had a eally good day.", "I had a really good day."),
        ("It is a orful idea.", "It is an awful idea."),
        (
            "In the '90s it was a old thing, like the boys' toys.",
            "In the '90s it was an old thing, like the boys' toys.",
        ),
        ("We should of gone home.", "We should have gone home."),
        (
            "He couldn’t of known, or he might of said.",
            "He couldn’t have known, or he might have said.",
        ),
        ("My friend and i went, and i'm glad.", "My friend and I went, and I'm glad."),
        ("We met on monday in june, not in may.", "We met on Monday in June, not in May."),
        ("It was late. we all went home.", "It was late. We all went home."),
    ],
)
def test_corrected(english, wrong, right):
    assert fixed(english, wrong) == right


@pytest.mark.parametrize(
    "text",
    [
        "Take a and b, where a is odd. Vitamin A acts on option (a) only.",
        "If a exceeds b, let a equal b. A implies B. An Lushan was a general.",
        "Items i and ii are done. The temp. is high.",
        "He said „we was late for a event“.",
        "Add a again - then b is gone.",
        "He saved what he could of his fortune, and the military might of armed forces.",
        "Here i must be less than n. If i has no parent, stop.",
        "It is 3 in. from the wall. See the ref. for their last march.",
        "He said, ‘The boys’ mother had a apple.’",
        "You should of course go. The might of united nations is great.",
        "The index i points to row i of the table, and (i) is the first case.",
        "see you on monday, and i think that is fine. we can go then.",
        "They may march at dawn. Some fruit, e.g. the apple, is red.",
        "“Why?” he said. It is small. npm installs it for you.",
        'He said, "She have a apple, and i should of known."',
        "He said, ‘It’s a apple, and everything has improve.’",
        "“It was a apple that he had.\n",
        "I warn't a-going to wait, for he had a apple and i was thinkin' of it.",
        "Il a eu une idée, mais elle a oublié de nous la raconter hier soir.",
    ],
)
def test_left_alone(english, text):
    rules = {"a-an", "modal-of", "pronoun-i", "day-or-month", "first-capital"}
    assert not rules & {finding.rule for finding in english.check(text, grammar=True)}
    assert fixed(english, text) == english.correct(text)


def test_a_quotation_and_its_dialect_excuse_only_themselves(english):
    text = '"I ain\'t goin\' there," he said of the 5" nail. He had a apple.'
    assert fixed(english, text) == text.replace("a apple", "an apple")


def test_a_paragraph_may_go_on_from_a_listing(english):
    text = "This is one way.\n\n{}or you can do it by hand.\n"
    assert english.check(text.format(""), path="a.md", grammar=True)
    assert not english.check(text.format("```\nmake\n```\n\n"), path="a.md", grammar=True)


def test_sentences():
    text = "Dr. A. Lee (e.g. at a.b/c) isn’t\r\nin. “Is he?” No\r\n\r\nEnd" + " on" * LONGEST
    first, *others = sentences_of(text)
    assert " ".join(first.words) == "Dr . A . Lee ( e.g . at a.b/c ) isn’t in ."
    assert [len(each.words) for each in others] == [5, 1, LONGEST, 1]
    assert [each.is_finished for each in others] == [True, False, False, False]


def test_inflections():
    assert {"singular": "child", "plural": "children"} in inflections("children")
    assert [each["participle"] for each in inflections("showing") if "base" in each] == ["shown"]
    assert inflections("the") == []
    assert differ_in_ending("study", "studies") and differ_in_ending("stopped", "stop")
    assert differ_in_ending("questionings", "questioning")
    assert not any(differ_in_ending(*pair) for pair in [("lead", "led"), ("it", "its")])
    assert "gotten" not in other_forms("got") and other_forms("has")["have"] == "agree"
