"""Capture docs/web*.png from the running web board. It needs Chromium and the `dev` extra."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.screens.browser import BoardProcess, chromium

_DOCS = Path(__file__).parents[1] / "docs"
_SMALL = 0.7  # Of the tablet's own size.


@contextmanager
def _board(browser: Browser, settings: str, scale: float = 1) -> Iterator[Page]:
    """A new person's board on a tablet, with these lines under [aac]."""
    with tempfile.TemporaryDirectory() as home:
        Path(home, "config.toml").write_text(f"[aac]\n{settings}\n")
        board = BoardProcess(environment=os.environ | {"PREDICTOR_HOME": home})
        try:
            page = browser.new_page(
                viewport={"width": 1180, "height": 820}, device_scale_factor=scale
            )
            page.goto(board.link)
            page.wait_for_selector(".words .cell", timeout=300_000)
            yield page
            page.close()
        finally:
            board.end()


def _dwell(browser: Browser) -> None:
    with _board(browser, 'access = "direct"\nletters = "qwerty"\ndwell = 4') as page:
        page.keyboard.type("it is lovely to see you. how ", delay=100)
        page.locator(".words .cell").nth(1).hover()
        page.wait_for_timeout(2500)
        page.screenshot(path=_DOCS / "web.png")


def _guided(browser: Browser) -> None:
    with _board(browser, 'access = "guided"', _SMALL) as page:
        for word in ("Can", "you"):
            _select(page, word)
        page.screenshot(path=_DOCS / "web-guided.png")


def _groups(browser: Browser) -> None:
    with _board(browser, 'access = "direct"\nletters = "groups"', _SMALL) as page:
        page.keyboard.type("please open the ", delay=100)
        for key in ("A B C D", "U V W X Y Z"):
            _select(page, key)
        page.screenshot(path=_DOCS / "web-groups.png")


def _select(page: Page, label: str) -> None:
    page.locator(f'.cell[data-label="{label}"]').click()
    page.wait_for_timeout(1000)


def main() -> None:
    with chromium() as browser:
        for capture in (_dwell, _guided, _groups):
            capture(browser)


if __name__ == "__main__":
    main()
