"""Random use of the board from two tabs, among mishaps, checked against what truly happened."""

import random
import re
from itertools import product

import pytest

STEPS = 60
WORD = re.compile(r"zq\w\w")


class Model:
    """What a witness in the room knows: each word written is unlike any other."""

    def __init__(self, board, rng):
        self.board, self.rng = board, rng
        self.tabs = [board.open("a"), board.open("b")]
        self.unused = (f"zq{a}{b}" for a, b in product("bcdfghjklm", repeat=2))
        self.written = set()
        board.wait(1.1)

    def step(self):
        people = [self.write] * 5 + [self.speak] * 3 + [self.end_sound] * 3
        people += [self.slip, self.help, self.reply, self.stop, self.call, self.claim]
        people += [self.retract]
        mishaps = [self.reload, self.cut, self.mend, self.mend, self.save, self.crash, self.fail]
        tab = self.rng.choice([self.tabs[0], *self.tabs])
        action = self.rng.choice(people + mishaps)
        action(tab)
        self.settle()
        for tab in self.tabs:
            self.check_claims(tab)

    def settle(self):
        """Wait until no tab has swapped boards for a second."""
        before = None
        while before != (boards := [tab.frame and tab.is_spare for tab in self.tabs]):
            before = boards
            self.board.wait(1.1)

    def is_live(self, tab):
        """Whether presses on it are answered at once."""
        return tab.frame and (tab.is_spare or not tab.is_cut_off)

    def to_letters(self, tab):
        if not self.is_live(tab):
            return False
        for way_back in {"Stop calling", "Back"}.intersection(tab.labels):
            tab.touch(way_back)
        return True

    def write(self, tab):
        if self.to_letters(tab):
            word = next(self.unused)
            assert word in tab.type(f"{word} ").message.lower()
            self.written.add(word)

    def slip(self, tab):
        if self.to_letters(tab) and tab.message:
            before = tab.message
            tab.type(self.rng.choice("x.?")).touch(self.rng.choice(["Undo", "Delete letter"]))
            assert tab.message == before

    def speak(self, tab):
        if self.to_letters(tab):
            tab.touch("Speak")

    def retract(self, tab):
        if self.to_letters(tab) and tab.message.strip():
            before = tab.message, tab.frame["waiting"]
            tab.touch("Speak", "Undo")
            assert (tab.message, tab.frame["waiting"]) == before

    def reply(self, tab):
        if self.to_letters(tab):
            assert tab.touch("Yes").playing == ["Yes"]

    def stop(self, tab):
        if self.is_live(tab) and "Stop" in tab.labels:
            assert not tab.touch("Stop").playing

    def help(self, tab):
        if tab.frame:
            start = len(self.board.started)
            if not self.is_live(tab.touch("Help")):
                self.board.wait(4.5)
            assert (tab.name, "Help") in self.board.started[start:]

    def call(self, tab):
        if self.to_letters(tab):
            tab.touch(*([] if tab.is_spare else ["Urgent"]), "Call")
            assert tab.frame["page"] == "calling"

    def claim(self, tab):
        if self.to_letters(tab) and "Use it here" in tab.labels:
            tab.touch("Use it here")

    def end_sound(self, tab):
        tab.end_sound()

    def fail(self, tab):
        tab.end_sound("No voice.")

    def reload(self, tab):
        if self.board.screen and not tab.is_cut_off:
            self.keeping_call(tab, tab.load)

    def cut(self, tab):
        tab.is_cut_off = True

    def mend(self, tab):
        """The network comes back, though not the connection that it broke."""
        if tab.is_cut_off:
            self.keeping_call(tab, lambda: self.board.wait(4.5))
            tab.is_cut_off = False
        if not self.board.screen:
            self.keeping_call(tab, self.board.start)

    def save(self, tab):
        if self.board.screen:
            before = self.board.talk.speaker.due, tab.playing
            self.keeping_call(tab, lambda: self.board.save(rate=self.rng.randrange(100, 200)))
            assert self.board.talk.speaker.due == before[0]
            assert set(before[1]) <= set(tab.playing)

    def crash(self, tab):
        if self.board.screen:
            self.keeping_call(tab, self.board.stop)

    def keeping_call(self, tab, mishap):
        was_calling = tab.frame and tab.frame["page"] == "calling"
        mishap()
        assert not was_calling or tab.frame["page"] == "calling"

    def check_claims(self, tab):
        if not self.is_live(tab):
            return
        state, text = tab.status or ("", "")
        if state == "Said":
            assert text in [sound for _, sound, fault in self.board.sounded if not fault]
        own_words = [
            sound for sound in tab.playing if sound not in ("<alarm>", "Help! Please come.")
        ]
        assert own_words == ([text] if state == "Saying" else [])
        if tab.frame["page"] == "calling":
            assert tab.playing or self.board.wait(1.1) or tab.playing
        else:
            assert tab.playing == own_words

    def words_to_be_found(self):
        """Once each tab has had the board: those sounded, in hand, or under Earlier."""
        for tab in self.tabs:
            self.mend(tab)
        found = []
        for tab in self.tabs:
            self.board.wait(6)
            while tab.playing and tab.frame["page"] != "calling":
                tab.end_sound()
            self.to_letters(tab)
            self.board.wait(2)
            self.claim(tab)
            self.board.wait(2)
            assert not tab.is_spare
        found += [self.board.talk.message.text, *self.board.talk.earlier()]
        found += [text for _, text in self.board.started]
        return set(WORD.findall(" ".join(found).lower()))


@pytest.mark.parametrize("seed", range(10))
def test_nothing_is_lost_or_falsely_claimed(room, seed):
    model = Model(room(), random.Random(seed))
    for _ in range(STEPS):
        model.step()
    assert model.written and model.written <= model.words_to_be_found()
