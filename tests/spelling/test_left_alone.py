"""What looks like a slip and is none: terms, dialect, emphasis and other languages."""

import pytest

from predictor import Predictor

ENGLISH = "We walked to the station in the morning, and then we took the first train home."


@pytest.mark.parametrize(
    "text",
    [
        "The parser can segfault when the tokenizer is reentrant.",
        "We feed the logits to a softmax, and then run the linter.",
        "It was a long long time ago, and he was so so tired.",
        "No no no, that is not what I meant.",
        "They were runnin' and jumpin' all day, an' nobody stopped 'em.",
        "The ﬁrst ofﬁce is on the top ﬂoor.",
        "We need more infor\u200bmation about it.",
        "Use it for pre- and post-processing.",
        "The data is sorted in in-place fashion.",
        f"{ENGLISH}\n\nVoici un exemple.\n\n{ENGLISH}",
        f"{ENGLISH}\n\nDas ist ein Problem.\n\n{ENGLISH}",
        f"{ENGLISH}\n\nUn ejemplo muy simple.\n\n{ENGLISH}",
    ],
)
def test_no_finding(english, text):
    assert english.check(text) == []


def test_a_quoted_misspelling_is_reported_but_not_changed(english):
    (finding,) = english.check("The word “recieve” is in the list.")
    assert (finding.replacement, finding.alternatives[0]) == (None, "receive")


def test_a_short_technical_word_is_meant_in_code_and_not_in_a_letter(english):
    text = "It is true iff the list is empty."
    assert english.check(f"# {text}\nshow(items)\n", path="a.py") == []
    assert english.correct(text) == text.replace("iff", "if")


def test_a_service_is_a_term_in_code_and_a_misspelling_in_a_letter(english):
    assert english.check("# Then restart resolverd on each machine.\nrun(it)\n", path="a.py") == []
    assert english.correct("I fell on the grownd.") == "I fell on the ground."


def test_a_borrowed_phrase_hides_no_slip_and_is_not_changed(english):
    text = "We {} the plat du jour and a mousse au chocolat, and he said que sera sera."
    assert english.correct(text.format("orderd")) == text.format("ordered")


def test_english_beside_another_language_is_corrected(english):
    text = "Voici un exemple.\n\nWe will {} the parcel at the office tomorrow morning."
    assert english.correct(text.format("recieve")) == text.format("receive")


def test_a_slip_that_is_a_word_in_another_language_is_corrected(english):
    assert english.correct("Here is an exemple of it.") == "Here is an example of it."


def test_a_quotation_is_no_dialect(english):
    text = "She said 'we will {} it tomorrow' and left."
    assert english.correct(text.format("recieve")) == text.format("receive")


def test_a_word_that_recurs_is_a_term(english):
    once = "The default zvalue is one."
    assert english.check(once)
    assert not english.check(f"{once} Sort them by zvalue, and return the zvalues.")


def test_an_identifier_is_a_term(english):
    comment = "# The default zvalue is one.\n"
    assert english.check(comment, path="a.py")
    assert not english.check(f"{comment}best_zvalue = 1\n", path="a.py")


def test_terms_are_shared_by_the_files_of_a_run(cli, write, tmp_path):
    notes = write("notes.md", "The default zvalue is one.\n")
    write("settings.json", '{"zvalue": 1}')
    assert cli("check", notes).status == 1
    assert cli("check", tmp_path).status == 0


def test_a_well_known_misspelling_is_no_term_however_often_it_recurs(english):
    text = "We {0} mail. They often {0} post. You can {0} both."
    assert english.correct(text.format("recieve")) == text.format("receive")


def test_the_name_of_a_function_is_reported_but_not_changed(english):
    finding, name = english.check("# We will recieve it here.\nrecieve(it)\n", path="a.py")
    assert name.kind == "identifier"
    assert (finding.replacement, finding.alternatives[0]) == (None, "receive")


def test_a_listed_word_brings_its_plural_and_possessive(home):
    (home / "words.txt").write_text("qvalue\n")
    assert not Predictor().check("Sort all the qvalues. Check the qvalue's range.")


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("a.txt", "Can you turn it on on Monday? Please log in in the morning."),
        ("a.txt", "If the program can find it it will read the file."),
        ("a.txt", "The shop I went to to buy milk was shut."),
        ("a.txt", 'He wrote that "they will recieve [sic] the money" in his letter.'),
        ("a.md", "We changed occured to occurred in the guide."),
        ("a.md", "| Wrong | Right |\n| --- | --- |\n| accomodate | accommodate |\n"),
        ("a.md", "Common typos are *recieve*, *seperate* and *definately*."),
        ("a.html", "<p>The French say <i>mariage</i>, and the Spanish say <em>profesor</em>.</p>"),
        ("a.tex", "The French call this \\textit{la langage} in their books."),
        ("a.md", "He has [fl[ported the examples|https://example.org/a]] to Linux."),
        ("a.md", "Thanks to:\n\n- Nathan Tran\n- forkrul\n- Burke Libbey\n"),
        ("a.html", "<p>Now <del>we recieve the mail</del> they send it.</p>"),
        ("a.html", '<div class="highlight"><span>we</span> <span>recieve</span> the mail</div>'),
    ],
)
def test_what_is_meant_as_it_stands_is_not_changed(english, path, text):
    assert english.correct(text, path=path) == text


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("a.html", "<select><option value=a>We {} the mail</option></select>"),
        ("a.html", '<p><input placeholder="We {} the mail"></p>'),
        ("a.tex", "\\documentclass{{book}}\n\\title{{We {} the mail}}\n\\begin{{document}}\n"),
    ],
)
def test_prose_outside_the_running_text_is_corrected(english, path, text):
    assert english.correct(text.format("recieve"), path=path) == text.format("receive")


def test_a_variable_of_two_letters_is_a_term_though_people_make_that_slip(english):
    text = "tp = connect()\n# Make sure tp is closed if we get an exception.\n"
    assert english.check(text, path="a.py") == []
