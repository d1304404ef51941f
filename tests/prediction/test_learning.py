import pytest

from predictor import Predictor
from predictor.personal.passwords import holds_password, passwords_in
from predictor.personal.tokenized_text import TokenizedText
from predictor.personal.user_store import UserStore
from predictor.prediction.suggesting.document import Document
from predictor.prediction.suggesting.forecast import Forecast

MESSAGE = "Please check my feeding tube, it is leaking.\n"
LETTER = (
    "Dear Ms Patel,\nThank you for your letter about the invoice. I will send the payment as soon"
    " as the bank opens on Monday.\nKind regards,\nSam\n"
)


def offered(predictor, text, k=5):
    return [suggestion.word for suggestion in predictor.suggest(text, k)]


def having_learnt(home, text):
    UserStore(home).learn(TokenizedText.of(text))
    return Predictor()


def test_a_spoken_message_helps_where_it_fits_and_nowhere_else(english, home):
    predictor = having_learnt(home, MESSAGE)
    assert offered(predictor, MESSAGE, 7) == offered(english, "", 7)
    for start in ("My ", "Tell "):
        words = offered(predictor, MESSAGE + start, 7)
        assert words[0] == offered(english, start)[0] and not {"leaking", "tube"} & set(words)
    for earlier in (MESSAGE, ""):
        assert offered(predictor, earlier + "My feeding ")[0] == "tube"


def test_a_saved_letter_brings_only_words_that_can_follow(english, home):
    predictor = having_learnt(home, LETTER)
    assert set(offered(predictor, LETTER + "Thank you very ")) <= set(
        offered(english, "Thank you very ", 10)
    )
    words = offered(predictor, LETTER + "As soon ")
    assert words[0] == "as" and "soon" not in words


def test_weights_do_not_adapt_to_what_has_been_learnt(english, home):
    def weights(predictor):
        mixture = predictor._engine.mixture
        document, forecast = Document(mixture.lexicon), Forecast(mixture)
        document.update(LETTER)
        forecast.update(document.words, 0)
        return dict(zip(mixture.experts, forecast.blend.weights, strict=True))

    before, after = weights(english), weights(having_learnt(home, LETTER))
    assert after.pop("personal") == pytest.approx(0.06)
    assert after == pytest.approx(before, abs=0.05)


def test_the_first_words_keep_their_places_until_a_habit_is_clear(english, home):
    habit = "Nurse, I am cold.\n"
    assert offered(having_learnt(home, habit * 20), habit * 20, 7) == offered(english, "", 7)
    assert "Nurse" in offered(having_learnt(home, habit * 80), "", 7)


def test_a_misspelling_is_learnt_as_its_fix_and_never_offered(cli, home):
    text = "I recieve mail. I recieve post.\n"
    cli("learn", "-", stdin=text)
    assert b"recieve" not in (home / "learnt.db").read_bytes()
    predictor = Predictor()
    for earlier in ("", text):
        words = offered(predictor, earlier + "I reci")
        assert words[0] == "receive" and "recieve" not in words


def test_a_real_word_error_is_left_out_and_own_words_are_learnt(cli, home):
    (home / "words.txt").write_text("recieve\n")
    cli("learn", "-", stdin="They are leaving in about fifteen minuets to go. I recieve mail.")
    learnt = cli("words").out
    assert "recieve" in learnt and "minuets" not in learnt and "minutes" not in learnt


def test_a_password_is_neither_learnt_nor_offered(cli, english, home):
    text = "Log in with hunter2x or P@ssw0rd! Try hunter2x again. My password is marmalade.\n"
    cli("learn", "-", stdin=text)
    data = (home / "learnt.db").read_bytes()
    assert b"again" in data and not any(part in data for part in (b"hunter", b"ssw0", b"marmal"))
    assert "hunter2x" not in offered(english, text + "hunte")


@pytest.mark.parametrize("text", ["Tr0ub4dor&3", "(xKqPzLmW)", "blue#horse", "My PIN is 4821"])
def test_what_looks_like_a_password(text):
    assert holds_password(text)


@pytest.mark.parametrize(
    "text",
    ["mp3 and B12", "COVID-19", "100mg at 10:30pm", "AT&T's", "McDonald's", "sam99@example.com"],
)
def test_what_does_not(text):
    assert not holds_password(text)


@pytest.mark.parametrize(
    ("text", "secret"),
    [
        ("my pin is 4821", "4821"),
        ("My pin number's 48 21.", "48 21"),
        ("Pin 4821", "4821"),
        ("The pin for my bank card is four eight two one.", "four eight two one"),
        ("I changed my pin to 4821", "4821"),
        ("4821 is my new pin", "4821"),
        ("The security code on the back is 123", "123"),
        ("Door code: C1945X", "C1945X"),
        ("The key safe is 1945", "1945"),
        ("passcode 4-8-2-1", "4-8-2-1"),
        ("The combination is 12, 34, 56", "12, 34, 56"),
        ("The password for the wifi is marmalade", "marmalade"),
        ("My pass phrase is red horse staple. Thanks.", "red horse staple"),
    ],
)
def test_a_secret_as_people_say_it(text, secret):
    assert {text[start:end] for start, end in passwords_in(text)} == {secret}


@pytest.mark.parametrize(
    "text",
    [
        "The pin is loose.",
        "Pin one up at 10:30",
        "The pin in my hip is 12 years old",
        "My zip code is 90210",
        "It gave error code 404",
        "The code is broken",
        "I forgot my password",
        "The spin is 1200",
    ],
)
def test_the_same_words_in_other_senses(text):
    assert not holds_password(text)


def test_a_learnt_turn_of_phrase_is_offered_whole(home):
    predictor = having_learnt(home, "Please lower the head of my bed.\n" * 2)
    assert predictor.suggest_phrases("Please lo")[0].word == "lower the head of my bed"
