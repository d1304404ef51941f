"""Capture docs/web.png from the running web board. It needs Chromium and the `dev` extra."""

import os
import tempfile
from pathlib import Path

from benchmarks.screens.browser import BoardProcess, chromium

_PICTURE = Path(__file__).parents[1] / "docs" / "web.png"
_SETTINGS = '[aac]\naccess = "direct"\nletters = "qwerty"\ndwell = 4\n'


def main() -> None:
    with tempfile.TemporaryDirectory() as home, chromium() as browser:
        Path(home, "config.toml").write_text(_SETTINGS)
        board = BoardProcess(environment=os.environ | {"PREDICTOR_HOME": home})
        try:
            page = browser.new_page(viewport={"width": 1180, "height": 820})
            page.goto(board.link)
            page.wait_for_selector(".words .cell", timeout=300_000)
            page.keyboard.type("it is lovely to see you. how ", delay=100)
            page.locator(".words .cell").nth(1).hover()
            page.wait_for_timeout(2500)
            page.screenshot(path=_PICTURE)
        finally:
            board.end()


if __name__ == "__main__":
    main()
