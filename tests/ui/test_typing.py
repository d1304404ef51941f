import pytest

from predictor import Predictor, PredictorError

SAVE, QUIT, UNDO, FIX, RECOVER, MODELS, FORGET, OPEN, COPY = "\x13\x11\x1a\x06\x12\x10\x14\x0f\x0b"
F2, UP, DOWN, HOME = "\x1bOQ", "\x1b[A", "\x1b[B", "\x1b[H"


def offered(text):
    return [suggestion.word for suggestion in Predictor().suggest(text)]


def test_the_best_word_is_in_the_bar_and_in_grey_and_one_key_takes_it(typing):
    screen = typing().send("Thank you very m")
    assert "Tab much" in screen.text and screen.lines[0].startswith("Thank you very much")
    assert screen.send("\t!").state.editor.text == "Thank you very much!"
    assert screen.send(UNDO + UNDO).state.editor.text == "Thank you very m"


def test_any_word_by_key_or_click_and_digits_stay_digits(typing):
    screen = typing().send("I have 2 ")
    second = screen.state.words[1].text
    for take in (lambda: screen.send(F2), lambda: screen.send("\x1b2"), lambda: screen.click("F2")):
        assert take().state.editor.text == f"I have 2 {second} "
        screen.send(UNDO)


@pytest.mark.parametrize(
    ("typed", "word"),
    [("Wouldn", "Wouldn't"), ("Yes. ple", "Please"), ("so i", "I"), ("in london", "London")],
)
def test_capitals(typing, typed, word):
    assert f" {word} " in typing().send(typed).text.splitlines()[-3]


def test_nothing_typed_before_the_model_is_lost(typing):
    screen = typing(ready=False).send("Thank\x1b[200~ you\r\nvery\x1b[201~ muc\t")
    assert screen.settle().state.editor.text == "Thank you\nvery much "


def test_an_error_is_underlined_and_changed_only_when_asked(typing):
    text = "They are leaving in about fifteen minuets to go to her hous"
    screen = typing().send(text).wait(0.5).settle()
    assert screen.styled("underscore") == "minuets" and screen.state.editor.text == text
    assert screen.send(f"{HOME}So {FIX}1").state.editor.text == f"So {text}".replace("ets", "tes")


def test_grammar_is_a_hint_whose_menu_says_why(typing):
    screen = typing().send("We can to go now. ").wait(0.5).settle()
    [finding] = screen.state.underlines.findings
    assert not screen.state.underlines.is_confident(finding)
    assert "“to”: a slip" in screen.send(FIX).text and "Add it" not in screen.text
    assert screen.click("Remove it").state.editor.text == "We can go now. "


def test_a_word_can_be_added_from_the_fix_menu(typing, home):
    screen = typing().send("We recieve it. ").wait(0.5).settle().send(FIX).click("Add it")
    assert (home / "words.txt").read_text() == "recieve\n" and not screen.styled("underscore")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_keeps_its_encoding_and_line_ends(typing, write, encoding):
    path = write("a.txt", "café\r\nmixed\nends\r\n".encode(encoding))
    typing(path).send(f"olé\r{SAVE}")
    assert path.read_bytes() == "café\r\nmixed\nends\r\nolé\r\n".encode(encoding)


def test_saving_asks_before_it_loses_anything(typing, write):
    path = write("a.txt", "café ".encode("cp1252"))
    screen = typing(path).send("漢" + SAVE)
    assert "cannot hold" in screen.text
    path.write_text("theirs")
    assert "Someone else" in screen.send("1").text and path.read_text() == "theirs"
    screen.send("2")
    assert path.read_text("utf-8") == "café 漢"


def test_save_as_and_open(typing, write, tmp_path):
    other, screen = write("other.txt", "Old."), typing()
    assert "exists" in screen.send(f"New.{SAVE}{other}\r").text
    assert "No such file" in screen.send(f"1{tmp_path}/no/a.txt\r").unwrapped
    screen.send(f"{SAVE}{tmp_path}/a.txt\r{OPEN}{other}\r")
    assert (tmp_path / "a.txt").read_text() == "New." and screen.state.editor.text == "Old."


def test_unsaved_text_is_offered_back_but_not_while_its_screen_runs(typing, home):
    first = typing().send("Dear Ada")
    first.state.drafts.keep(first.state.draft, now=True)
    assert "brings back" not in typing().text
    first.send(QUIT + QUIT).close()
    second = typing()
    assert "brings back" in second.text
    assert second.send(RECOVER + "1").state.editor.text == "Dear Ada"
    second.send(QUIT + "2").close()
    assert not list((home / "drafts").iterdir())


def test_only_what_is_saved_is_learnt_and_a_new_word_must_recur(typing, tmp_path):
    screen = typing(tmp_path / "a.txt").send("See you tomorow. In the gardxn" + "\x7f" * 2)
    screen.send(f"en with Zorblat and Zorblat.{SAVE} Bye.{SAVE}{UP} Then{SAVE}").close()
    assert "Zorblat" in offered("with Zor")
    assert "tomorow" not in offered("you tomoro") and "gardxn" not in offered("the gardx")


def bar(screen):
    return [offer.text for offer in screen.state.words]


@pytest.mark.parametrize("word", ["nolij", "blorptangle"])
def test_an_underlined_word_is_offered_and_learnt_only_once_accepted(typing, tmp_path, home, word):
    screen = typing(tmp_path / "a.txt").send(f"My {word}. My {word}. ").wait(0.5).settle()
    screen.send(f"{SAVE}My {word[:3]}").settle()
    assert word not in bar(screen) and word.encode() not in (home / "learnt.db").read_bytes()
    screen.send(FIX).click("Add it").settle()
    assert word in bar(screen) and word in offered(f"My {word[:4]}")


def test_a_word_is_not_accepted_by_using_it_until_it_passes_for_a_term(typing, tmp_path, home):
    screen = typing(tmp_path / "a.txt").send("My flumbix is here. ").wait(0.5).settle()
    screen.send("The flumbix was there. A flumb").wait(0.5).settle()
    assert not screen.styled("underscore") and "flumbix" not in bar(screen)
    screen.send(SAVE).close()
    assert b"flumbix" not in (home / "learnt.db").read_bytes()


def test_a_misspelling_above_the_screen_is_not_offered(typing, write):
    text = "My nolij. My nolij. My Nolan.\n" + "It is a long way down.\n" * 200
    screen = typing(write("a.txt", text)).send("My nol").wait(0.5).settle().settle()
    assert "nolij" not in bar(screen) and "Nolan" in bar(screen)


def test_forgetting_from_the_screen(typing, tmp_path, home):
    screen = typing(tmp_path / "a.txt").send(f"Hi Zorblat and Zorblat. Hi Zorb{SAVE}").settle()
    assert "Zorblat" not in screen.send(FORGET + "1").settle().lines[-3]
    screen.send(f"lat and Zorblat{SAVE}").close()
    assert b"orblat" not in (home / "learnt.db").read_bytes()


def test_private_mode_writes_nothing(typing, home, tmp_path):
    screen = typing(tmp_path / "a.txt", user={"private": True})
    screen.send(f"Zorblat Zorblat{SAVE} more").wait(1).close()
    assert not list(home.iterdir())


def test_models_switch_live(typing):
    screen = typing().send(MODELS).click("[x] cache").settle()
    assert "[ ] cache" in screen.send(MODELS).text and "[x] classes" in screen.text


def test_keys_can_be_rebound(typing):
    screen = typing(keys={"word1": ["ctrl-b"]}).send("Thank you very ")
    assert "^B much" in screen.text and screen.send("\x02\t").state.editor.text.endswith("much \t")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"save": ["ctl-s"]}, "nearest is 'ctrl-s'"),
        ({"sve": ["f12"]}, "nearest is 'save'"),
        ({"save": ["tab"]}, "in both"),
    ],
)
def test_a_bad_binding_is_named(typing, keys, message):
    with pytest.raises(PredictorError, match=message):
        typing(keys=keys)


def test_escape_codes_stay_text(typing, write):
    screen = typing(write("a.txt", "-v $(date) <b> \x1b]0;title\x07"))
    assert "-v $(date) <b> ␛]0;title␇" in screen.text and "\x1b]0" not in screen.raw.getvalue()


@pytest.mark.parametrize("size", [(12, 4), (40, 10), (200, 60)])
def test_any_size_shows_the_cursor_line(typing, size):
    screen = typing(size=size).send("word " * 300 + "end")
    assert "end" in screen.text
    assert screen.send(MODELS + DOWN * 12).state.dialog.current == 12


def test_tab_inside_a_word_mends_it(typing):
    screen = typing().send("Go to hosptal now" + "\x1b[D" * 7 + "\t")
    assert screen.state.editor.text == "Go to hospital now"


@pytest.mark.parametrize("text", ["i am fine", "I want to"])
def test_a_finished_word_has_no_grey_ending(typing, text):
    assert typing().send(text).lines[0].rstrip() == text


def test_a_phrase_is_offered_and_taken(typing):
    screen = typing().send("I look forward to h")
    assert "^E hearing from you" in screen.text
    assert screen.send("\x05.").state.editor.text == "I look forward to hearing from you."


def test_the_status_line_counts_words_and_underlines(typing):
    screen = typing().send("We recieve it today. " + HOME + "So x\x7f").wait(0.5).settle()
    assert "5 words, 1 underlined" in screen.lines[-2] and "cache" not in screen.text


def test_underlines_follow_the_project(typing, write):
    write("predictor.toml", 'spelling = "british"\nexclude = ["old"]\ntypes = {"*.x" = "markdown"}')
    write(".predictor-words", "recieve\n")
    text = "We recieve the color that we beleive in.\n\n```\nwe definately do\n```\n"
    screen = typing(write("a.x", text)).wait(0.5).settle()
    assert [finding.original for finding in screen.state.underlines.findings] == [
        "color",
        "beleive",
    ]
    screen.send(f"{OPEN}{write('old/a.txt', text)}\r").wait(0.5).settle()
    assert not screen.styled("underscore")


def test_checking_goes_on_once_a_projects_file_is_mended(typing, write):
    write("predictor.toml", "spelling = british")
    screen = typing(write("a.txt", "We recieve it.")).wait(0.5).settle()
    assert "not being checked" in screen.text
    write("predictor.toml", "")
    assert screen.send(" ").wait(0.5).settle().styled("underscore") == "recieve"
