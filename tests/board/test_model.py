"""Random selections, with and without slips that are mended, checked against each other."""

import random

import pytest

from predictor.board.message.composing import Message
from predictor.editing.phrases import Abbreviations

TYPED = ["john", "smith", "i", "hru", "ty", "london", "a", "m", "com", "txt", "tbsp", "3", "s"]
TAKEN = ["nurses", "said", "John", "would like", "I am cold."]
KEYS = ".....     ,?!'\"@-:)_"
ACTIONS = ["write", "speak"] * 2 + ["end", "fail", "Yes", "Help", "call", "escape", "setting"]


class Names:
    def usual_case(self, word):
        return word.title() if word in ("i", "john", "london") else word


def selection(rng):
    kind = rng.randrange(20)
    if kind < 7:
        return [("type", key) for key in rng.choice(TYPED)]
    if kind < 15:
        return [("type", rng.choice(KEYS))]
    if kind < 18:
        return [("take", rng.choice(TAKEN))]
    return [(rng.choice(["toggle_shift", "delete_letter", "delete_word", "as_typed"]),)]


def make(message, selections):
    for name, *details in selections:
        getattr(message, name)(*details)


def slip_and_mend(message, rng):
    state = message.state
    kind = rng.randrange(4)
    if kind == 0:
        make(message, [("type", rng.choice("xq7.,?!'\"@-")), ("delete_letter",)])
    elif kind == 1 and message.text.endswith(" ") and not state.shift:
        make(message, [("take", "window"), ("delete_word",)])
    elif message.text:
        slips = [*selection(rng)[:1], ("clear",), ("send",), ("toggle_exact",)]
        make(message, [rng.choice(slips), ("undo",)])


@pytest.mark.parametrize("seed", range(10))
def test_a_mended_slip_leaves_no_trace(seed):
    rng, abbreviations = random.Random(seed), Abbreviations()
    for _ in range(20):
        clean, slipped = Message(Names(), abbreviations), Message(Names(), abbreviations)
        for step in (step for _ in range(12) for step in selection(rng)):
            slip_and_mend(slipped, rng)
            make(clean, [step])
            make(slipped, [step])
            assert (slipped.text, slipped.finished()) == (clean.text, clean.finished())


@pytest.mark.parametrize("seed", range(5))
def test_spelling_exactly_adds_nothing_and_as_typed_takes_back_all(seed):
    rng, abbreviations = random.Random(seed), Abbreviations()
    for _ in range(30):
        keys = "".join(rng.choice([*TYPED, *KEYS]) for _ in range(8))
        exact, assisted = Message(Names(), abbreviations), Message(Names(), abbreviations)
        exact.toggle_exact()
        for message in (exact, assisted):
            make(message, [("type", key) for key in keys])
        for _ in keys.split():
            assisted.as_typed()
        assert exact.finished() == assisted.finished() == " ".join(keys.split())


@pytest.mark.parametrize("seed", range(2))
def test_the_terminal_board_loses_nothing_and_claims_only_what_is_so(board, seed):
    rng, words = random.Random(seed), iter(f"zq{n}" for n in range(100))
    screen, written, given = board(aac={"access": "direct", "guard": 0}), set(), []

    def touch(*labels):
        for label in labels:
            cells = [cell for row in screen.rows for cell in row.cells if cell.label == label]
            screen.screen.controller.touch(cells[0])

    for step in range(120):
        voice, speaker = screen.voice, screen.state.speaker
        voice.slow = True
        action = rng.choice(ACTIONS)
        if action in ("write", "speak", "Yes", "call"):
            screen.screen.controller.act(screen.state.go)
        if action == "write":
            written.add(word := next(words))
            screen.paste(f"{word}x").screen.key("backspace")
            screen.screen.key("space")
        elif action in ("end", "fail") and voice.is_speaking:
            voice.end("unplugged" if action == "fail" else "")
        elif action == "setting":
            was = speaker.call, speaker.due
            screen.state.change("theme", rng.choice(["dark", "light"]))
            assert (speaker.call, speaker.due) == was
        elif action == "escape":
            screen.screen.key("escape")
        elif action in ("Yes", "Help"):
            touch(action)
            assert voice.is_speaking and voice.heard[-1] == action
        elif action in ("speak", "call"):
            touch(*(["Speak"] if action == "speak" else ["Urgent", "Call"]))
        screen.wait(1.1)
        state, text = speaker.status or ("", "")
        assert state != "Said" or text in voice.finished
        assert voice.is_speaking == (state == "Saying" or screen.state.page == "calling")
        if step == 60:
            given += voice.heard
            screen.state.speaking.stop()
            screen.close()
            screen = board(aac={"access": "direct", "guard": 0})
    kept = [screen.message, *screen.state.draft.unsaid, *screen.state.speaker.waiting]
    assert written <= set(" ".join(kept + given + screen.voice.heard).lower().split())
