"""Names with accents, and messages with letters and digits, as the person meets them."""

from predictor.personal.user_store import UserStore

NAMES = {"elo": "Élodie", "orl": "Órla", "luk": "Łukasz", "zoe": "Zoë"}


def test_names_are_offered_with_their_accents(board, home):
    (home / "classes.txt").write_text(f"family: {', '.join(NAMES.values())}", "utf-8")
    screen = board()
    for typed, name in NAMES.items():
        screen.paste(typed).pick(name)
    assert screen.message.split() == list(NAMES.values())


def test_a_flight_and_a_dose_are_kept_but_not_a_password(board, home):
    screen = board()
    for text in ("Flight BA2490 is late", "Take 2x500mg now", "Try hunter2x"):
        screen.paste(text).pick("Speak")
    assert set(UserStore(home).messages()) == {"Flight BA2490 is late", "Take 2x500mg now"}
