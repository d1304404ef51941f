"""Row-column scanning with one switch, by a simulated user who never errs."""

from typing import Any

from benchmarks.board.user import messages_of, new_user
from benchmarks.board.ways import efforts
from benchmarks.harness import Bench, table
from predictor.board.pages.labels import TEXT


def urgent_seconds() -> dict[str, float]:
    """From an empty message until the voice has it, for Help and each urgent phrase."""
    seconds = {}
    with new_user() as user:
        for text in ("Help", *user.talk.bank.urgent):
            began = user.clock.now
            if text != "Help":
                user.choose("urgent")
            user.choose("help" if text == "Help" else TEXT + text)
            if user.voice.heard[-1] == text:
                seconds[text] = user.clock.now - began
    return seconds


def scanning(bench: Bench) -> None:
    lines = bench.typing_lines("aac-dev")
    messages = messages_of(lines)
    boards: dict[str, dict[str, Any]] = {
        "The default": {},
        "No phrases": {"phrases": False},
        "No learning": {"learning": False},
        "5 words": {"words": 5},
        "8 words": {"words": 8},
        "Alphabetical": {"letters": "alphabetical"},
        "Linear": {"pattern": "linear"},
    }
    unaided: dict[str, dict[str, Any]] = {
        f"{name}, unaided": {**boards[name], "words": 0, "learning": False}
        for name in ("The default", "Alphabetical", "Linear")
    }
    found = efforts(messages, boards | unaided)
    rows = []
    for name in boards:
        baseline = found.get(f"{name}, unaided", found["The default, unaided"])
        row = [name]
        for ours, base in zip(found[name][:2], baseline[:2], strict=True):
            row += f"{ours:.3f}", f"{1 - ours / base:.1%}"
        rows.append(row)
    head = ["Board", "Presses a character", "Fewer", "Steps a character", "Fewer"]
    table(f"One switch, on {len(messages)} of aac-dev's {len(lines)} lines", head, rows)
    seconds = urgent_seconds()
    times = [seconds.pop("Help"), min(seconds.values()), max(seconds.values())]
    head = ["Seconds", "Help", "First urgent phrase", "Last urgent phrase"]
    row = ["Reacting in 0.4 s", *(f"{time:.1f}" for time in times)]
    table("One switch, from an empty message", head, [row])
