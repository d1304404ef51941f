"""The manual's example of a format works as a plugin."""

import re
from pathlib import Path
from types import ModuleType

from predictor.checking.file_types import FileType
from predictor.checking.ignoring import ignoring
from predictor.registry import installed

MANUAL = Path(__file__).parents[2] / "docs/plugins.md"


def test_the_example_format_is_used_for_its_files(english, monkeypatch):
    section = MANUAL.read_text(encoding="utf-8").partition("## Writing a format")[2]
    plugin = ModuleType("play")
    exec(re.search(r"(?s)```python\n(.*?)```", section)[1], vars(plugin))
    registry = installed()
    monkeypatch.setattr(registry, "formats", dict(registry.formats))
    registry.register(plugin)

    play = "They recieve a letter.\nANN: I {} it, but not `recieve`.\n"
    assert english.correct(play.format("beleive"), path="a.play") == play.format("believe")
    (change,) = ignoring(play, play.index("but"), FileType("play", "a.play"))
    assert change == (len(play) - 1, len(play) - 1, " <!-- predictor: ignore -->")
