"""Writing a message on the board, changing it, keeping it and getting it out."""

import sys

import pytest

from predictor.board.message.composing import Message
from predictor.editing.assistant import Assistant
from predictor.editing.phrases import Abbreviations, read_phrase_file
from predictor.settings import load_settings


@pytest.fixture(scope="module")
def assistant(english):
    assistant = Assistant(load_settings(overrides={"user": {"private": True}}))
    assistant.finish()
    yield assistant
    assistant.close()


@pytest.fixture
def written(assistant):
    def written(*selections):
        """Each is keys to type, or a word to take and how many letters it replaces."""
        message = Message(assistant, Abbreviations())
        for selection in selections:
            if isinstance(selection, tuple):
                message.take(*selection)
            else:
                for key in selection:
                    message.type(key)
        return message

    return written


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("so i may go to london. it is 3.50, ok", "So I may go to London. It is 3.50, ok"),
        ("sam@example.com", "sam@example.com"),
        ("mail ty.smith@example.co.uk, ok", "Mail ty.smith@example.co.uk, ok"),
        ("it is sam@example.com. thanks", "It is sam@example.com. Thanks"),
        ("see www.example.org/a.b?c=1 now", "See www.example.org/a.b?c=1 now"),
        ("https://example.org/i", "https://example.org/i"),
        ("try example.com today", "Try example.com today"),
        ("go home.come back", "Go home. Come back"),
        ("9 a.m. today", "9 a.m. today"),
        ("at 9:30p.m.today", "At 9:30p.m. today"),
        ("at 9 a.m today", "At 9 a.m today"),
        ("e.g.", "e.g."),
        ("fruit, i.e. pears, in the u.s.a. too", "Fruit, i.e. pears, in the u.s.a. too"),
        ("plan b.then stop", "Plan b. Then stop"),
        ("so do i.every day", "So do I. Every day"),
        ("take .5 of it", "Take .5 of it"),
        ("why ?", "Why?"),
        ("well , no !", "Well, no!"),
        ("fine :)", "Fine :)"),
        ("wait...no", "Wait... no"),
        ("hru", "How are you?"),
        ("hru?ok", "How are you? Ok"),
        ("cyp help", "Could you please help"),
        ("ty!", "Thank you!"),
        ("hru.", "How are you?"),
        ("Ty is here", "Ty is here"),
        ("kate.o'brien@mail.com", "kate.o'brien@mail.com"),
        ("e-mail:sam@mail.com", "e-mail:sam@mail.com"),
        ("ok,sam@mail.com", "Ok, sam@mail.com"),
        ("at 3.30p.m. today", "At 3.30p.m. today"),
        ("notes.txt", "notes.txt"),
        ("open my.notes.docx.then go", "Open my.notes.docx. Then go"),
        ("a ph.d. in law", "A ph.d. in law"),
        ("on sept. the 3rd", "On Sept. the 3rd"),
        ("2 tbsp. of salt", "2 tbsp. of salt"),
        ("i am tierd.pleese go", "I am tierd. Pleese go"),
        ('he said "go."ok', 'He said "go." Ok'),
    ],
)
def test_what_is_typed(written, keys, text):
    assert written(keys).finished() == text


@pytest.mark.parametrize(
    ("selections", "text"),
    [
        (["mail s", ("Sam", 1), "@ex", ("example", 2), ".com"], "Mail Sam@example.com"),
        (["w", ("Why", 1), " ?"], "Why?"),
        (["plan b.t", ("then", 1), "go"], "Plan b. Then go"),
        (["at 9 ", ("a", 0), ".m.", ("today", 0)], "At 9 a.m. today"),
        (["sam@example.com", ("is", 0)], "sam@example.com is"),
        (["ok.", ("thanks", 0), ".", ("bye", 0)], "Ok. Thanks. Bye"),
        ([("I", 0), ("said", 0), ".", "no"], "I said. No"),
        ([("John", 0), "_smith82@mail.com"], "John_smith82@mail.com"),
        (["john.s", ("Smith", 1), "@mail.com"], "john.smith@mail.com"),
        (["sam@mail.com.", ("thanks", 0)], "sam@mail.com. Thanks"),
        (["the ", ("nurses", 0), "'", ("station", 0)], "The nurses' station"),
        (["i ", ("said", 0), "'", ("no", 0), "'"], "I said 'no'"),
        (["it ", ("says", 0), "'stop'", ("now", 0)], "It says 'stop' now"),
        ([("Zoe", 0), "'s"], "Zoe's"),
        ([("he", 0), "'d've"], "He'd've"),
        (["i am ", ("cold", 0), ".zip me up"], "I am cold. Zip me up"),
        (["yes.", ("Info", 0)], "Yes. Info"),
        (["yes.", ("UK", 0)], "Yes. UK"),
        (["bbc.co.", ("UK", 0)], "bbc.co.uk"),
        (["my ", ("notes", 0), ".txt and cv.doc"], "My notes.txt and cv.doc"),
        (["is it www.nhs.uk?", ("Thanks", 0)], "Is it www.nhs.uk? Thanks"),
        ([("well", 0), "-", ("known", 0)], "Well-known"),
        ([("well", 0), "- no"], "Well - no"),
    ],
)
def test_taken_words_fit_among_typed_ones(written, selections, text):
    assert written(*selections).finished() == text


def test_one_mended_letter_leaves_an_address_whole(written):
    message = written("john.smitt")
    message.delete_letter()
    for key in "h@gmail.com":
        message.type(key)
    assert message.text == "john.smith@gmail.com"


def test_a_taken_word_loses_its_space_and_can_be_spelt_on(written):
    message = written("i ", ("want", 0))
    message.delete_letter()
    message.type("s")
    assert message.text == "I wants"


@pytest.mark.parametrize(
    ("selections", "text"),
    [
        (["so hru "], "So hru"),
        (["so hru"], "So hru"),
        (["iphone"], "iphone"),
        (["i saw ty", ("today", 0)], "I saw ty today"),
        (["my", ("notes", 0), ".rs"], "My notes.rs"),
        (["see main.rs"], "See main.rs"),
        (["why ?"], "Why ?"),
        (["in london "], "In london"),
    ],
)
def test_one_selection_takes_back_what_was_added(written, selections, text):
    message = written(*selections)
    message.as_typed()
    assert message.finished() == text


def test_shift_makes_a_name_of_a_short_form(board):
    assert board().pick("Shift", "t", "y", "Space").message == "Ty "


def test_no_capital_is_offered_after_a_short_form(board):
    assert "of" in board().paste("Add 2 tbsp.").pick("Space", "o").labels


def test_undo_takes_back_each_selection(written):
    message, texts = written(), []
    for key in "hru ty.b@x.io at 9 a.m. ok ?":
        texts.append(message.text)
        message.type(key)
    for text in reversed(texts):
        message.undo()
        assert message.text == text


def test_pasted_short_forms_expand(written):
    message = written()
    message.paste("hru? Tea pls,\nnot ty@example.com")
    message.paste(" or ty.txt")
    assert message.finished() == "How are you? Tea please, not ty@example.com or ty.txt"


@pytest.mark.parametrize("rest", ["5mg", "sam@mail.com"])
def test_removing_the_first_word_raises_only_a_word(written, rest):
    message = written(f"hi {rest}")
    message.replace(0, 2, "")
    assert message.text == rest


@pytest.mark.parametrize(
    ("picks", "text"),
    [
        (["tea", "Write it again", "g", "i", "n"], "Bring my gin, please."),
        (["tea", "Change its end", "m", "To the end", "o"], "Bring my team, please. O"),
        (["tea", "Add before it", "h", "o", "t"], "Bring my hot tea, please."),
        (["Bring", "Add before it", "o", "h"], "Oh bring my tea, please."),
        (["my", "Remove it"], "Bring tea, please."),
        (["Bring", "Remove it"], "My tea, please."),
        (["my", "me"], "Bring me tea, please."),
        (["tea", "Write it again", "Undo"], "Bring my tea, please."),
    ],
)
def test_going_back_to_a_word_by_switch(board, picks, text):
    screen = board().paste("Bring my tea, please.")
    assert screen.pick("Change", *picks, "Speak").heard == [text]


def test_change_brings_back_the_message_just_spoken(board):
    screen = board().paste("Bring my tea.").pick("Speak", "Change", "my", "Remove it", "Speak")
    assert screen.heard == ["Bring my tea.", "Bring tea."]


def test_a_fix_is_offered_and_never_made_unasked(board):
    screen = board().paste("I will recieve it.")
    assert "recieve" in screen.styled("underscore")
    assert screen.pick("Speak").heard == ["I will recieve it."]
    assert screen.pick("Undo", "recieve → receive", "Speak").heard[1:] == ["I will receive it."]


def test_a_fix_of_grammar_is_offered_and_never_made_unasked(board):
    screen = board().paste("We went to store. We can to go.")
    assert screen.pick("Speak").heard == ["We went to store. We can to go."]
    screen.pick("Undo", "to → to the", "Remove to", "Speak")
    assert screen.heard[1:] == ["We went to the store. We can go."]


def test_the_last_word_is_fixed_only_if_it_cannot_go_on(board):
    screen = board().paste("See you tomor")
    assert not any("→" in label for label in screen.labels)
    assert screen.pick("o", "w", "tomorow → tomorrow", "?").message == "See you tomorrow? "


def test_an_unspoken_message_comes_back_whole(board):
    board().paste("Bring my tea.").pick("Change", "my", "Change its end").close()
    assert board().message == "Bring my tea."


def test_letters_added_to_a_word_outlast_a_restart(board):
    board().paste("I want tea.").pick("Change", "want", "Change its end", "e", "d").close()
    assert board().message == "I wanted tea."


def test_a_spoken_message_that_was_only_looked_at_is_no_draft(board):
    board().paste("Bring my tea.").pick("Speak", "Change").close()
    assert board().message == ""


def test_a_phrase_is_saved_and_removed_by_switch(board, home):
    original = "# Ours\r\n[Café]\r\nTea, please.\r\n".encode("utf-16")
    (home / "phrases.txt").write_bytes(original)
    board().paste("#1 fan").pick("Phrases", "Save message", "Clear").close()
    assert read_phrase_file().categories == {"Café": ["Tea, please."], "Saved": ["#1 fan"]}
    assert (home / "phrases.txt").read_bytes().startswith(original)
    screen = board().pick("Phrases", "Saved", "#1 fan")
    assert screen.heard == ["#1 fan"]
    assert "Saved" not in screen.pick("Phrases", "Remove a phrase", "#1 fan", "Phrases").labels
    assert read_phrase_file().categories == {"Café": ["Tea, please."]}


def test_the_first_saved_phrase_joins_the_shipped_ones(board):
    shipped = read_phrase_file().categories
    assert sum(map(len, shipped.values())) >= 100
    board().paste("Feed the cat.").pick("Speak", "Share", "Save as phrase")
    assert read_phrase_file().categories == shipped | {"Saved": ["Feed the cat."]}


def test_a_message_is_copied_filed_and_sent(board, home, tmp_path):
    (home / "messages.txt").write_bytes("Café\r\nTwo".encode("utf-16"))
    keep = "import sys; open(sys.argv[1], 'wb').write(sys.stdin.buffer.read())"
    screen = board(aac={"send": [sys.executable, "-S", "-c", keep, str(tmp_path / "sent")]})
    text = "-v $(date) <b> é"
    assert screen.paste(text).pick("Share", "Copy").copied == [text]
    assert "Added to messages.txt" in screen.pick("Share", "Add to file").text
    assert (home / "messages.txt").read_bytes() == f"Café\r\nTwo\r\n{text}\r\n".encode("utf-16")
    assert "Sent." in screen.pick("Share", "Send").text
    assert (tmp_path / "sent").read_bytes() == f"{text}\n".encode()
    assert screen.message == text


def test_sharing_that_fails_says_so(board):
    send = [sys.executable, "-S", "-c", "raise SystemExit('no network')"]
    screen = board(size=(200, 24), aac={"send": send, "file": "missing/notes.txt"}).pick("a")
    assert "no network" in screen.pick("Share", "Send").text
    assert "notes.txt: No such file" in screen.pick("Share", "Add to file").text
    assert screen.message == "A"
