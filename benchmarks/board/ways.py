"""The ways of working the board, side by side."""

import multiprocessing
import os
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any

from benchmarks.board.user import Effort, effort, messages_of
from benchmarks.harness import Bench, table
from benchmarks.plugins.neural import installed_model

Ways = Mapping[str, Mapping[str, Any]]
_SLIPS = 0.05
WAYS: Ways = {
    "step": {"access": "step"},
    "guided": {"access": "guided"},
    "step_with_slips": {"access": "step", "slips": _SLIPS},
    "guided_with_slips": {"access": "guided", "slips": _SLIPS},
    "direct": {"access": "direct"},
    "groups": {"access": "direct", "letters": "groups"},
}


def efforts(messages: Sequence[str], ways: Ways) -> dict[str, Effort]:
    """Each way is measured in a process of its own."""
    workers = min(len(ways), os.cpu_count() or 1)
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
        runs = {name: pool.submit(effort, messages, **options) for name, options in ways.items()}
        return {name: run.result() for name, run in runs.items()}


def access(bench: Bench) -> None:
    lines = bench.typing_lines("aac-dev")
    messages = messages_of(lines)
    one_guided = {"access": "guided", "switches": 1}
    ways: Ways = {
        "Two switches, step": WAYS["step"],
        "Two switches, guided": WAYS["guided"],
        "Two switches, guided, neural": {**WAYS["guided"], "neural": installed_model(bench)},
        "Two switches, step, with slips": WAYS["step_with_slips"],
        "Two switches, guided, with slips": WAYS["guided_with_slips"],
        "One switch, row-column": {},
        "One switch, guided": one_guided,
        "One switch, row-column, with slips": {"slips": _SLIPS},
        "One switch, guided, with slips": {**one_guided, "slips": _SLIPS},
        "Pointing, a key for each letter": WAYS["direct"],
        "Pointing, six groups": WAYS["groups"],
    }
    rows = [
        [name, f"{presses:.3f}", f"{seconds:.2f}", *wrong]
        for name, (presses, _, seconds, *wrong) in efforts(messages, ways).items()
    ]
    head = ["Way", "Presses a character", "Seconds a character", "Wrong cells", "Wrongly spoken"]
    table(f"Ways of selecting, on {len(messages)} of aac-dev's {len(lines)} lines", head, rows)
