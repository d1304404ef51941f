"""The questions of guided access, on made-up boards."""

import random

import pytest

from predictor.board.access.guide import Guide, SlipRate
from predictor.board.access.questions import Choice, Question
from predictor.settings import load_settings
from tests.drivers import Clock

SIZE = 30
UNDO, HELP = 20, 27


def made_up(seed, size=SIZE):
    rng = random.Random(seed)
    return [
        Choice(n, n // 7, 1e-4 + rng.random() ** 8, is_final=n == HELP, is_vital=n in (UNDO, HELP))
        for n in range(size)
    ]


def seek(question, wanted, wrong=()):
    """The key that is taken, and the presses. Those whose numbers are in `wrong` are slips."""
    for press in range(1, 60):
        is_yes = (wanted in question.lit) != (press in wrong)
        if is_yes and question.taken_by_yes:
            return question.taken_by_yes.key, press
        question = question.after(is_yes)
    raise AssertionError("no cell is ever taken")


@pytest.mark.parametrize("size", [2, 3, 4, SIZE])
@pytest.mark.parametrize(("slips", "share"), [(0.02, 0.5), (0.2, 0.5), (0.02, 0.57), (0.2, 0.57)])
def test_every_cell_can_be_taken(size, slips, share):
    for seed in range(3):
        first = Question(made_up(seed, size), slips, share).asked()
        assert [seek(first, key)[0] for key in range(size)] == list(range(size))


def test_even_chances_are_halved_between_rows():
    choices = [Choice(n, n // 4, 1.0) for n in range(16)]
    first = Question(choices, 0.05, 0.5).asked()
    assert first.lit in ({*range(8)}, {*range(4, 12)}, {*range(8, 16)})


def test_what_is_lit_is_one_run_of_neighbours():
    question = Question(made_up(0), 0.05, 0.5).asked()
    rng = random.Random(0)
    for _ in range(60):
        assert question.lit == {*range(min(question.lit), max(question.lit) + 1)}
        following = question.after(not question.alone and rng.random() < 0.5)
        assert following.lit != question.lit
        question = following


def test_a_slip_takes_a_wrong_cell_only_if_that_was_lit_alone():
    first = Question(made_up(1), 0.05, 0.5).asked()
    recovered = 0
    for wanted in range(SIZE):
        for slip in range(1, seek(first, wanted)[1] + 1):
            taken, presses = seek(first, wanted, {slip})
            assert taken == wanted or presses == slip
            assert taken == wanted or taken != HELP
            recovered += taken == wanted
    assert recovered > 3 * SIZE


@pytest.mark.parametrize("seed", range(8))
def test_help_and_undo_are_near_from_anywhere(seed):
    question = Question(made_up(seed), 0.02, 0.5).asked()
    rng = random.Random(seed)
    for answers in range(8):
        for vital in (HELP, UNDO):
            taken, presses = seek(question, vital)
            assert taken == vital
            assert presses <= (6 if answers else 5)
        question = question.after(not question.alone and rng.random() < 0.5)


def test_cells_keep_their_marks_when_others_come_and_go():
    choices = made_up(2)
    question = Question([c._replace(chance=1.0) for c in choices], 0.05, 0.5).asked()
    changed = question.among([Choice("new", 0, 100.0), *choices[1:]])
    assert changed.lit == question.lit - {0}


def test_a_second_yes_is_not_carried_to_another_cell():
    choices = [Choice("speak", 0, 9.0, is_final=True), Choice("yes", 0, 1.0, is_final=True)]
    repeated = Question([*choices, Choice("back", 0, 0.1)], 0.05, 0.5).asked().after(True)
    assert repeated.taken_by_yes.key == "speak"
    assert repeated.among(repeated.choices[1:]).taken_by_yes is None


def test_the_rate_of_slips_follows_the_person():
    steady, shaky = SlipRate(), SlipRate()
    for _ in range(100):
        steady.note(answers=4, slips=0)
        shaky.note(answers=7, slips=1)
    assert steady.value == 0.02
    assert shaky.value == pytest.approx(1 / 7, abs=0.02)


@pytest.mark.parametrize("seed", range(5))
def test_with_one_switch_waiting_takes_nothing_and_ends_in_sleep(seed):
    clock = Clock()
    guide = Guide(load_settings().aac._replace(access="guided", switches=1), clock)
    guide.start(made_up(seed))
    lit = set()
    for _ in range(9):
        lit |= guide.question.lit
        clock.now += 2
        guide.tick()
    assert guide.asleep
    assert len(lit) == SIZE  # So whoever was waiting for a cell had the chance to say so.
    assert guide.answer(is_lit=True) is None
    assert not guide.asleep
    assert not guide.question.answers


@pytest.mark.parametrize(("seconds", "is_late"), [(0.1, True), (0.4, False)])
def test_a_press_too_soon_for_new_marks_answers_the_old_ones(seconds, is_late):
    clock = Clock()
    guide = Guide(load_settings().aac._replace(access="guided", switches=1), clock)
    guide.start([Choice(n, n // 4, 1.0) for n in range(16)])
    first = guide.question.lit
    clock.now += 2
    assert guide.tick()
    second = guide.question.lit
    clock.now += seconds
    guide.answer(is_lit=True)
    expected = [(first, True)] if is_late else [(first, False), (second, True)]
    assert list(guide.question.answers) == expected


def test_with_one_switch_the_likeliest_cell_costs_no_wait():
    choices = [Choice(n, n // 4, 10.0 if n == 0 else 1.0) for n in range(16)]
    assert 0 in Question(choices, 0.05, 0.68).asked().lit
