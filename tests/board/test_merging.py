"""Merging two edits to a list. In the cases, a space parts lines and _ is a blank one."""

import random

import pytest

from predictor.board.setup.merging import merge
from predictor.editing.phrases import category_of


def lines(text):
    return [line.replace("_", "") for line in text.split()]


@pytest.mark.parametrize(
    ("base", "ours", "theirs", "merged"),
    [
        ("[A] a", "[A] a b", "[A] a c", "[A] a c b"),
        ("[A] a", "[A] a b", "[A] a b c", "[A] a b c"),
        ("[A] a", "[A] a b", "[A] a _ [Saved] s", "[A] a b _ [Saved] s"),
        ("[Saved] s", "[Saved] s _ [B] b", "[Saved] s t", "[Saved] s t _ [B] b"),
        ("[A] a", "[saved] t [A] a", "[A] a [Saved] s", "[A] a [saved] s t"),
        ("[A] a [Saved] s", "[A] a", "[A] a [Saved] s t", "[A] a [Saved] t"),
        ("[A] a [Saved] s", "[A] a", "[A] b [Saved] s", "[A] b"),
        ("[Saved] s t", "[Best] s t", "[Saved] t u", "[Best] t [Saved] u"),
        ("[A] a [Saved] s", "[Saved] s [A] a", "[A] a [Saved] s t", "[Saved] s t [A] a"),
        ("[A] a b c", "[A] a b c d", "[A] c b a", "[A] c d b a"),
        ("[A] a b c", "[A] c b a", "[A] a b d c", "[A] c b d a"),
        ("[A] a b c", "[A] a B c", "[A] a b C", "[A] a B C"),
        ("[A] a b c", "[A] a b C", "[A] a B c", "[A] a B C"),
        ("[A] a b c", "[A] a x c", "[A] a y c", "[A] a y x c"),
        ("[A] a [Saved] a", "[A] a b [Saved] a", "[A] a [Saved]", "[A] a b [Saved]"),
        ("[A] a [Saved]", "[A] b [Saved]", "[A] a [Saved] a", "[A] b [Saved] a"),
        ("[A] a _ a [A] b", "# [A] a _ a [A] b", "[A] a _ a [A] c", "# [A] a _ a [A] c"),
        ("[A] a", "", "[A] a b", "[A] b"),
    ],
)
def test_both_edits_are_kept(base, ours, theirs, merged):
    assert merge(lines(base), lines(ours), lines(theirs), category_of) == lines(merged)


def entries(text):
    """Each phrase, with its heading."""
    found, heading = [], ""
    for line in filter(None, text):
        if category_of(line):
            heading = line
        else:
            found.append((heading, line))
    return found


def edited(text, side, chance):
    text = list(text)
    for number in range(chance.randrange(6)):
        place = chance.randrange(len(text) + 1)
        new = chance.choice([f"{side}{number}", f"{side}{number}", "", "[Saved]", None, None])
        if new is None and text[place:] and not category_of(text[place]):
            del text[place]
        elif new == "[Saved]" and new not in text:
            text.append(new)
        elif new not in (None, "[Saved]"):
            text.insert(place, new)
    return text


def test_random_edits_lose_nothing_and_bring_nothing_back():
    chance = random.Random(0)
    base = lines("[A] a b c _ [B] d e")
    for _ in range(500):
        ours, theirs = edited(base, "our", chance), edited(base, "their", chance)
        merged = merge(base, ours, theirs, category_of)
        old, our, their = (set(entries(text)) for text in (base, ours, theirs))
        assert sorted(entries(merged)) == sorted((our & their) | ((our | their) - old))
        assert merged.count("[Saved]") == ("[Saved]" in ours + theirs)
        # A save is sent again if its answer was lost.
        assert sorted(entries(merge(base, ours, merged, category_of))) == sorted(entries(merged))
