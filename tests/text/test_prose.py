import random

import pytest

from predictor.text import markdown, prose
from predictor.text.tokens import OBJECT, PARAGRAPH

BLOCKS = [
    "# Title\n",
    "one two\nthree\n",
    "\n",
    "```\ncode\n\nmore\n```\n",
    "- a\n- `b` [c](d)\n",
    "> q\r\n",
]


@pytest.mark.parametrize("seed", range(5))
def test_cutting_into_segments_and_passages_changes_nothing(monkeypatch, seed):
    text = "".join(random.Random(seed).choices(BLOCKS, k=200))
    ((_, whole),) = prose.passages(text, "x.md")
    monkeypatch.setattr(markdown, "_SEGMENT", 20)
    monkeypatch.setattr(prose, "PASSAGE", 100)
    parts = list(prose.passages(text, "x.md"))
    assert "".join(part for _, part in parts) == whole and "code" not in whole
    assert all(whole.startswith(part, offset) and len(part) <= 150 for offset, part in parts)
    assert all(b in (a, " ", PARAGRAPH, OBJECT) for a, b in zip(text, whole, strict=True))


@pytest.mark.parametrize("text", ["    indented words", "Title\n~~~~~~~\nwords", "```\nwords"])
def test_plain_text_is_not_mistaken_for_code(text):
    assert "words" in next(prose.passages(text, "x.txt"))[1]
