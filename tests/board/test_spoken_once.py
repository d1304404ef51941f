"""A message that was spoken once comes back after a restart, and so do its new words."""

import pytest

from predictor.personal.tokenized_text import TokenizedText
from predictor.personal.user_store import UserStore


def after_speaking(board, *messages, **settings):
    """A board that is started after those were spoken on another."""
    screen = board(**settings)
    for message in messages:
        screen.paste(message).pick("Speak")
    screen.close()
    return board()


def words(screen, text):
    return [each.word for each in screen.state.assistant.suggest(text, 7)]


def whole(screen, text):
    may_offer = screen.state.assistant.may_offer
    return [message for message, _ in screen.state.history.completing(text, text, may_offer)]


def test_it_is_on_the_board_after_a_few_letters(board):
    screen = after_speaking(board, "Ask Zorblat about the tolcapone").settle()
    assert "Ask Zorblat about the tolcapone" in screen.paste("Ask").labels
    assert "Zorblat" in screen.paste(" z").labels


def test_each_kind_of_new_word_comes_back(board):
    messages = {
        "Please tell Cristian that I am up.": {"cri": "Cristian"},  # Also a known misspelling.
        "Is Mellody's car here?": {"mel": "Mellody's"},
        "Snuggums needs (more) pimavanserin!": {"Snu": "Snuggums", "pim": "pimavanserin"},
        "Where is my boopsie, Siobhán?": {"boop": "boopsie", "siobha": "Siobhán"},
        "Flight BA2490 is late": {},
        "Baclofen helps. I NEED RILUZOLE": {"bacl": "baclofen", "ril": "riluzole"},
    }
    screen = after_speaking(board, *messages).settle()
    for message, new_words in messages.items():
        assert message in whole(screen, message[:5])
        for start, word in new_words.items():
            assert word in words(screen, f"I said {start}")


@pytest.mark.parametrize(
    ("message", "word"),
    [
        ("Water the gardxn today", "gardxn"),
        ("Water it parrallely today", "parrallely"),
        ("WATER IT PARRALLELY TODAY", "parrallely"),
        ("My password is snorkelfig", "snorkelfig"),
    ],
)
def test_a_slip_or_a_password_is_not_offered_as_a_word(board, message, word):
    screen = after_speaking(board, message)
    assert word not in map(str.lower, words(screen, f"I said {word[:-1]}"))


def test_nothing_private_comes_back(board):
    screen = after_speaking(board, "Ask Zorblat now", user={"private": True}).settle()
    assert not whole(screen, "Ask Z") and "Zorblat" not in words(screen, "Ask Zorbl")


def test_a_blocked_or_forgotten_word_stays_away(board, home):
    (home / "blocked.txt").write_text("snuggums\n")
    screen = after_speaking(board, "Ask Zorblat now", "Ask Snuggums now").settle()
    screen.state.forget("Zorblat")
    screen.settle().close()
    screen = board().settle()
    assert not whole(screen, "Ask Z") + whole(screen, "Ask Sn")
    assert not {"Zorblat", "Snuggums"} & {*words(screen, "Ask Zorbl"), *words(screen, "Ask Snugg")}


def test_a_word_that_was_only_written_once_is_not_offered(board, home):
    UserStore(home).learn(TokenizedText.of("Ask Zorblat now."))
    screen = after_speaking(board, "Ask Snuggums now")
    assert "Zorblat" not in words(screen, "Ask Zorbl")
    assert "Snuggums" in words(screen, "Ask Snu")
