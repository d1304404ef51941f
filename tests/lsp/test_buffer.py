import random
import re

import pytest
from lsprotocol.types import Position

from predictor.lsp.buffer import Buffer


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 8), ("utf-16", 4), ("utf-32", 3)])
def test_columns_count_in_the_agreed_units(encoding, column):
    buffer = Buffer("one\r\n😀’ two", encoding)
    assert buffer.position(8) == Position(1, column)
    assert buffer.offset(Position(1, column)) == 8


def test_only_cr_and_lf_end_a_line():
    assert Buffer("a\fb\u2028c\x85d\re\nf").position(10) == Position(2, 0)


def test_positions_out_of_bounds_stay_on_their_line():
    buffer = Buffer("😀a\r\nb")
    assert buffer.offset(Position(0, 99)) == 2
    assert buffer.offset(Position(0, 1)) == 1  # Half an emoji.
    assert buffer.offset(Position(7, 0)) == 5


def test_random_edits_keep_every_position_right():
    rng, buffer = random.Random(1), Buffer("")
    for _ in range(400):
        start = rng.randint(0, len(buffer.text))
        end = min(start + rng.randint(0, 4), len(buffer.text))
        buffer.replace(start, end, "".join(rng.choices("a😀\r\n", k=rng.randint(0, 3))))
        starts = [0, *(match.end() for match in re.finditer(r"\r\n?|\n", buffer.text))]
        assert [buffer.offset(Position(line, 0)) for line in range(len(starts))] == starts
        assert buffer.position(len(buffer.text)).line == len(starts) - 1
