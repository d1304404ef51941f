"""Capture the README's pictures from the running program.

python -m scripts.screenshots
"""

import os
import re
import tempfile
from html import escape
from itertools import groupby
from pathlib import Path
from typing import Any

from scripts.pseudo_terminal import PseudoTerminal

_WIDE, _HIGH = 9, 18  # A character's cell.
_COLOURS = {"red": "ff6b6b", "brightblack": "8a8a8a"}
_HALVES = {"▀": 0, "▄": _HIGH // 2}


def picture(screen: Any) -> str:
    parts = []
    for y in range(screen.lines):
        cells = [(x, screen.buffer[y][x]) for x in range(screen.columns)]
        for _, group in groupby(cells, lambda cell: (cell[1][1:], cell[1].data in _HALVES)):
            run = list(group)
            parts += _run(run[0][0], y, "".join(cell.data for _, cell in run), run[0][1])
    width, height = screen.columns * _WIDE + 16, screen.lines * _HIGH + 16
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        ' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15">\n'
        '<rect width="100%" height="100%" rx="6"/>\n<g transform="translate(8 8)">\n'
        + "\n".join(parts)
        + "\n</g></svg>\n"
    )


def _run(column: int, row: int, text: str, look: Any) -> list[str]:
    ink = _COLOURS.get(look.fg, look.fg).replace("default", "e5e5e5")
    paper = look.bg.replace("default", "000000")
    ink, paper = (paper, ink) if look.reverse else (ink, paper)
    x, y, width = column * _WIDE, row * _HIGH, len(text) * _WIDE

    def box(top: int, height: int, colour: str) -> str:
        return f'<rect x="{x}" y="{y + top}" width="{width}" height="{height}" fill="#{colour}"/>'

    if text[0] in _HALVES:
        return [box(_HALVES[text[0]], _HIGH // 2, ink)]
    parts = [box(0, _HIGH, paper)] * (paper != "000000") + [box(16, 1, ink)] * look.underscore
    # Every word is placed and stretched, so that the grid holds in any font.
    weight = ' font-weight="bold"' * look.bold
    return parts + [
        f'<text x="{x + word.start() * _WIDE}" y="{y + 14}" textLength="{len(word[0]) * _WIDE}"'
        f' fill="#{ink}"{weight}>{escape(word[0])}</text>'
        for word in re.finditer(r"\S+", text)
    ]


def main() -> None:
    docs = Path(__file__).parent.parent / "docs"
    with tempfile.TemporaryDirectory() as home:
        os.environ["PREDICTOR_HOME"] = home
        with PseudoTerminal("type", size=(80, 9)) as terminal:
            terminal.wait_for("Tab")
            terminal.send("We are leaving in about fifteen minuets to go to the station.\r")
            terminal.send("Thank you very m")
            terminal.wait_for("minuets → minutes")
            (docs / "typing.svg").write_text(picture(terminal.screen), encoding="utf-8")
        Path(home, "config.toml").write_text('[speech]\nengine = "none"\n')
        with PseudoTerminal("aac", "--private") as terminal:
            terminal.wait_for("selects")
            terminal.send("Pleas\tt")
            terminal.wait_for("Please t")
            (docs / "aac.svg").write_text(picture(terminal.screen), encoding="utf-8")


if __name__ == "__main__":
    main()
