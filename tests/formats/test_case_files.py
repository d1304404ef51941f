"""Small files that have been miscorrected. Only `recieve` may change, and only under find/."""

from pathlib import Path

import pytest

CASES = sorted((Path(__file__).parent.parent / "fixtures/cases").glob("*/*"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.parent.name}/{case.name}")
def test_write(cli, write, case):
    original = case.read_bytes()
    copy = write(case.name, original)
    cli("correct", "--write", copy)
    if case.parent.name == "find":
        assert copy.read_bytes() == original.replace(b"recieve", b"receive") != original
    else:
        assert copy.read_bytes() == original
