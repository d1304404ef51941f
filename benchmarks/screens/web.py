"""The web board in Chromium, on loopback: from a touch to new words, and the scan's steadiness."""

import os
import sys
import tempfile
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from benchmarks.harness import Bench, table
from benchmarks.screens.browser import BoardProcess, chromium, find_chromium

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page

_MESSAGES = (
    "could you move my chair nearer to the window",
    "when is the nurse coming tomorrow",
    "thank you for bringing the children to see me",
    "we should watch something funny this evening",
    "my left shoulder has been aching since lunch",
)
_INTERVAL, _STEPS = 0.5, 60
_TAP_GAP = 400  # Milliseconds: just over the guard.
_LOADING = 10_000  # Milliseconds left for the corrector, which loads after the first words.
# A time is taken once the browser has laid out and painted the frame with the change in it.
_WATCH = """
window.touched = []; window.written = []; window.moved = [];
const afterPaint = (times) => requestAnimationFrame(() => {
  const channel = new MessageChannel();
  channel.port1.onmessage = () => times.push(performance.now());
  channel.port2.postMessage(0);
});
const watch = (read, times) => {
  let last = read();
  new MutationObserver(() => {
    if (read() !== last) afterPaint(times);
    last = read();
  }).observe(document.body, {subtree: true, childList: true, attributeFilter: ["class"]});
};
addEventListener("pointerup", (event) => touched.push(event.timeStamp), true);
// The message and its words come in one frame.
watch(() => document.getElementById("message").textContent, written);
watch(() => document.querySelector(".lit"), moved);
0
"""


def web(bench: Bench) -> None:
    if not find_chromium():
        print("Not installed: chromium", file=sys.stderr)
        return
    with chromium() as browser:
        delays, errors = _measure(browser)
    rows = [
        [name, len(times), *(f"{time:.0f}" for time in np.percentile(times, [50, 95, 100]))]
        for name, times in (("Touch to new words", delays), ("Error in a scan step", errors))
    ]
    table("The web board, in ms", ["", "Samples", "Median", "p95", "Worst"], rows)


def _measure(browser: "Browser") -> tuple[list[float], list[float]]:
    with tempfile.TemporaryDirectory() as home:
        flags = "--access", "direct", "--pattern", "linear", "--interval", str(_INTERVAL)
        board = BoardProcess(*flags, environment=os.environ | {"PREDICTOR_HOME": home})
        try:
            page = browser.new_page(viewport={"width": 1180, "height": 820}, has_touch=True)
            page.goto(board.link)
            page.wait_for_selector(".cell.word", timeout=300_000)
            page.wait_for_timeout(_LOADING)
            page.evaluate(_WATCH)
            return _touch_delays(page), _scan_errors(page)
        finally:
            board.end()


def _touch_delays(page: "Page") -> list[float]:
    for message in _MESSAGES:
        for label in [*("Space" if key == " " else key for key in message), "Clear"]:
            box = page.locator(f'.cell:not(.word)[data-label="{label}"]').bounding_box()
            assert box
            page.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
            page.wait_for_timeout(_TAP_GAP)
    touched, written = page.evaluate("[touched, written]")
    return [after - before for before, after in zip(touched, written, strict=True)]


def _scan_errors(page: "Page") -> list[float]:
    page.evaluate("""fetch("setup", {method: "POST", body: '{"settings": {"access": "auto"}}'})""")
    page.wait_for_timeout(1000 * _INTERVAL * (_STEPS + 4))
    # The first item has longer, on purpose. The board has more cells than there are steps.
    moved = page.evaluate("moved")[1 : _STEPS + 2]
    return [abs(after - before - 1000 * _INTERVAL) for before, after in pairwise(moved)]
