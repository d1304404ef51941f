"""A plugin that reads the raw text: what it may change, and when."""

from dataclasses import dataclass
from threading import Event, current_thread, main_thread

import numpy as np
import pytest

from predictor import Predictor
from predictor.editing.background_readers import BackgroundReaders
from predictor.editing.task_queue import TaskQueue
from predictor.hooks import Estimate, Expert, Mixin, Reader, Reading
from predictor.registry import installed
from predictor.testing import check_mixin
from tests.drivers import WORD_ROW


class Zebra(Expert, Reader):
    """It is sure of one word, and answers only while its gate is open."""

    def __init__(self):
        self.gate, self.texts, self.threads = Event(), [], set()
        self.gate.set()
        self.word, self.fault, self.chance = "zebra", None, None

    def predict(self, document):
        return Estimate(np.zeros(0), 0.0)

    def score(self, document, probe):
        return Estimate(np.zeros(len(probe.words)), 0.0)

    def reader(self):
        return self

    def read(self, text, probabilities):
        self.gate.wait(120)
        self.texts.append(text)
        self.threads.add(current_thread())
        if self.fault:
            raise self.fault
        return Favourite(self.lexicon.find(self.word))

    def fork(self, text, pieces):
        self.pieces = pieces
        return self.chance and np.full(len(pieces), self.chance)


class Favourite(Reading):
    def __init__(self, number):
        self.number = number

    def factors(self, prefix, words):
        return np.where(words == self.number, 1e12, 1.0)


@pytest.fixture
def zebra(monkeypatch, home):
    (home / "config.toml").write_text('[model]\nmix = ["cache", "zebra"]\n')
    expert = Zebra()

    @dataclass(frozen=True)
    class Plugin(Mixin):
        name = "zebra"
        weight: float = 0.0

        def load(self, setup):
            expert.lexicon = setup.lexicon
            return expert

    monkeypatch.setitem(installed().mixins, "zebra", Plugin)
    expert.plugin = Plugin
    yield expert
    expert.gate.set()


def _answer(driver, zebra, seconds):
    """The plugin answers so long after the key."""
    driver.clock.now += seconds
    zebra.gate.set()
    driver.state.assistant._reading._waiting.join()
    driver.screen.tick()


def _write(board, text):
    board.screen.controller.act(lambda: [board.state.message.type(key) for key in text])
    return board


def _words(editor):
    return [offer.text for offer in editor.state.words]


def _row(board):
    return [cell.label for cell in board.rows[WORD_ROW].cells]


def test_suggest_waits_and_keeps_to_the_prefix_and_the_block_list(zebra, home):
    predictor = Predictor()
    assert predictor.suggest("I saw a ")[0].word == "zebra"
    assert all(s.word.startswith("c") for s in predictor.suggest("I saw a c"))
    assert zebra.texts == ["I saw a "]
    (home / "blocked.txt").write_text("zebra\n")
    assert "zebra" not in [s.word for s in Predictor().suggest("I saw a ")]


def test_it_has_a_say_in_phrases(zebra):
    zebra.word, zebra.chance = "thank", 0.9
    assert Predictor().suggest_phrases("Well, th")[0].word.startswith("thank you")
    assert list(zebra.pieces[:2]) == ["thank", " you"]
    zebra.word = "of"
    lengths = []
    for zebra.chance in (0.999, 0.001):
        found = Predictor().suggest_phrases("He is the President o")
        lengths.append(sum(len(phrase.word) for phrase in found))
    assert lengths[0] > lengths[1]


def test_a_fault_is_told_once(zebra, caplog):
    zebra.fault = MemoryError()
    predictor, plain = Predictor(), Predictor(mix=["cache"])
    for text in ("I ", "I want "):
        assert predictor.suggest(text) == plain.suggest(text)
    assert caplog.text.count("without 'zebra'") == len(zebra.texts) == 1


def test_the_conformance_suite_finds_a_reader_that_depends_on_earlier_texts(zebra, monkeypatch):
    check_mixin(zebra.plugin())
    numbers = iter(range(100))

    class Drifting(Favourite):
        def factors(self, prefix, words):
            return np.full(len(words), self.number + 1.0)

    monkeypatch.setattr(zebra, "read", lambda *_: Drifting(next(numbers)))
    with pytest.raises(AssertionError, match="read differently"):
        check_mixin(zebra.plugin())


def test_the_editor_takes_a_quick_answer(zebra, typing):
    editor = typing()
    zebra.gate.clear()
    editor.send("I saw a ")
    assert len(_words(editor)) == 5 and "zebra" not in _words(editor)
    _answer(editor, zebra, 0.04)
    assert "zebra" in editor.text
    assert main_thread() not in zebra.threads


def test_the_editor_keeps_a_late_answer_for_the_next_key(zebra, typing):
    editor = typing()
    zebra.gate.clear()
    shown = _words(editor.send("I saw a "))
    _answer(editor, zebra, 0.081)
    assert _words(editor.wait(0.5)) == shown
    assert editor.send("\t").state.editor.text == f"I saw a {shown[0]} "
    assert _words(editor.send("\x1a"))[0] == "zebra"  # Undo.


def test_quick_typing_leaves_no_backlog(zebra, typing):
    editor = typing()
    zebra.gate.clear()
    for word in ("one ", "two ", "three ", "four "):
        editor.send(word)
    _answer(editor, zebra, 0)
    assert zebra.texts[-1] == "one two three four " and "one two " not in zebra.texts


def test_a_screen_tells_of_a_fault_and_goes_on(zebra, typing):
    zebra.fault = RuntimeError("no cores")
    editor = typing()
    _answer(editor, zebra, 0)
    assert "no cores" in editor.settle().text
    assert _words(editor.send("Thank "))[0] == "you" and len(zebra.texts) == 1


def test_slowness_is_told_once(zebra):
    told, tasks, seconds = [], TaskQueue(pytest.fail), iter(range(1000))
    zebra.read = lambda *_: Favourite(0)
    readers = BackgroundReaders({"zebra": zebra}, told.append, tasks, lambda: next(seconds))
    for words in range(30):
        readers.read("so " * words, np.ones(1))
        tasks.finish()
        assert len(told) == (words >= 7)
    tasks.close()


@pytest.mark.parametrize(
    ("settings", "seconds", "changes"),
    [
        ({}, 0.3, True),
        ({}, 0.6, False),
        ({"pattern": "linear"}, 0.05, True),
        ({"pattern": "linear"}, 0.3, False),
        ({"access": "direct"}, 0.3, False),
    ],
)
def test_the_board_changes_only_before_scanning(zebra, board, settings, seconds, changes):
    board = board(aac=settings)
    zebra.gate.clear()
    _write(board, "I saw a ")
    _answer(board, zebra, seconds)
    board.state.assistant.changes += 1  # Something else lays the board out again.
    assert ("zebra" in _row(board.wait(3))) == changes


def test_a_press_begins_the_scanning(zebra, board):
    board = board(aac={"access": "step"})
    zebra.gate.clear()
    _write(board, "I saw a ").after(0.1, "space")
    _answer(board, zebra, 0.1)
    assert "zebra" not in _row(board.wait(1))


def test_a_message_opens_with_the_same_words(zebra, board):
    board = board()
    opening = _row(board)
    for key in ("a", "backspace", "a", "ctrl-s"):
        board.screen.key(key)
        _answer(board, zebra, 0.01)
        assert board.message or _row(board) == opening
