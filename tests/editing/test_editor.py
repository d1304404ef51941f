import random

import pytest

from predictor.editing.editor import Editor
from predictor.ui.drawing import width_of
from predictor.ui.editor.viewport import Viewport


def written(*steps):
    """A string is typed; a tuple is accepted."""
    editor = Editor()
    for step in steps:
        if isinstance(step, tuple):
            editor.accept(*step)
        else:
            for character in step:
                editor.type(character)
    return editor


@pytest.mark.parametrize(
    ("steps", "text"),
    [
        ([("water",), "?"], "water?"),
        (["fine :)"], "fine :)"),
        ([("fine",), " :)"], "fine :)"),
        (["Wouldn", ("Wouldn't", 6)], "Wouldn't "),
        ([("Yes",), ".", ("Please",)], "Yes. Please "),
        ([("well",), "-", ("known",)], "well-known "),
        ([("well",), "- no"], "well - no"),
        ([("said",), '"', ("no",), '"', ("and",)], 'said "no" and '),
        ([("Zoe",), "'s"], "Zoe's"),
        ([("we",), "'ll"], "we'll"),
        ([("nurses",), "'", ("station",)], "nurses' station "),
        ([("nurses",), "'station"], "nurses' station"),
        (["nurses'", ("station",)], "nurses' station "),
        ([("said",), "'", ("no",), "'"], "said 'no'"),
        ([("says",), "'stop'", ("now",)], "says 'stop' now "),
        ([("said",), "'n", ("no", 1), "'", ("to",)], "said 'no' to "),
        (["said '", ("no",), "'"], "said 'no'"),
        (["said'no"], "said'no"),
        ([("O",), "'Brien"], "O'Brien"),
        ([("ma",), "'am"], "ma'am"),
        ([("did",), "'nt"], "did'nt"),
        ([("end",), "\n"], "end\n"),
        ([("about",), "15"], "about 15"),
    ],
)
def test_spaces(steps, text):
    assert written(*steps).text == text


@pytest.mark.parametrize(
    ("text", "accepted", "result"),
    [
        ("a b| c", ("big", 1), "a big |c"),
        ("a hel|lo.", ("hello", 3), "a hello|."),
        ("a |c", ("big", 0), "a big |c"),
        ("a hosp|tal.", ("hospital", 4), "a hospital|."),
        ("a hosp|tal bed", ("hospice", 4), "a hospice |bed"),
        ("I cou|dn't go", ("could", 3), "I could |go"),
        ("I do|n't go", ("don", 2), "I don |go"),
    ],
)
def test_accepting_inside_the_text(text, accepted, result):
    editor = Editor(text.replace("|", ""))
    editor.move(text.index("|"))
    editor.accept(*accepted)
    assert f"{editor.before}|{editor.text[editor.cursor :]}" == result


@pytest.mark.parametrize(
    ("place", "typed", "accepted", "result"),
    [
        (2, "bi", ("big", 2), "a big cat"),
        (2, "s", ("scat", 1), "a scat "),
        (3, "o", ("coast", 2), "a coast "),
    ],
)
def test_a_word_typed_in_front_of_another_leaves_it_whole(place, typed, accepted, result):
    editor = Editor("a cat")
    editor.move(place)
    for letter in typed:
        editor.type(letter)
    editor.accept(*accepted)
    assert editor.text == result


@pytest.mark.parametrize(("word", "slip"), [("Zoe", "z"), ("nurses", "x"), ("we", "lk")])
def test_a_slip_after_an_apostrophe_leaves_no_space(word, slip):
    editor = written((word,), f"'{slip}")
    for _ in slip:
        editor.delete_to(editor.character_before())
    editor.type("s")
    assert editor.text == f"{word}'s"


def test_one_undo_takes_back_an_acceptance_and_its_savings():
    editor = written("so wat", ("water", 3))
    assert editor.savings == pytest.approx(2 / 9)
    editor.undo()
    assert (editor.text, editor.savings) == ("so wat", 0)


@pytest.mark.parametrize("last", ["\r\n", "e\u0301", "👩‍👩‍👧"])
def test_a_character_is_deleted_whole(last):
    editor = Editor(f"a{last}")
    editor.delete_to(editor.character_before())
    assert editor.text == "a"


@pytest.mark.parametrize("seed", range(20))
def test_undo_and_redo_retrace_any_editing(seed):
    rng, start = random.Random(seed), "One two.\r\nThree 漢字 four\n"
    editor, viewport = Editor(start), Viewport()
    viewport.width, viewport.height = 7, 3
    for _ in range(80):
        rng.choice(
            [
                lambda: editor.type(rng.choice('ab .-"\n1')),
                lambda: editor.accept("word"),
                lambda: editor.paste("x\ny 漢"),
                lambda: editor.delete_to(editor.word_before()),
                lambda: editor.move(editor.character_before(), select=rng.random() < 0.3),
                lambda: editor.move(viewport.moved(editor.text, editor.cursor, -1, 3)),
                editor.undo,
            ]
        )()
        rows = viewport.rows(editor.text, editor.cursor)
        assert sum(row.start <= editor.cursor < row.next for row in rows) == 1
        assert all(width_of(editor.text[row.start : row.end]) <= 8 for row in rows)
    end, steps = editor.text, sum(iter(editor.undo, False))
    assert editor.text == start
    assert all(editor.redo() for _ in range(steps)) and editor.text == end
