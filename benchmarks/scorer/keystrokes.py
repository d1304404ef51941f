"""Keystroke savings: a text is typed key by key, and each word is taken as soon as it is offered.

Taking a word costs one key, and brings the space after it. Every other character costs a key.
"""

import json
import os
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Self

from benchmarks.scorer.text import WORD, Figures, fold, percent

SLOTS = 5  # Suggestions on show at once.
_MESSAGES = 20  # From each new user.


class Suggester:
    """A running command that answers as `predictor suggest --jsonl` does."""

    def __init__(
        self,
        command: Sequence[str],
        slots: int = SLOTS,
        environment: Mapping[str, str] | None = None,
    ) -> None:
        self._name = command[0]
        self._slots = slots
        self.waits: list[float] = []  # Seconds, for each answer. The first includes the launch.
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            env=environment,
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.communicate()

    def offers(self, word: str, text: str) -> bool:
        """Whether the word is on show once the text has been typed."""
        assert self._process.stdin and self._process.stdout
        began = time.perf_counter()
        try:
            request = json.dumps({"text": text, "k": self._slots})
            print(request, file=self._process.stdin, flush=True)
            reply = self._process.stdout.readline()
        except BrokenPipeError:
            reply = ""
        self.waits.append(time.perf_counter() - began)
        if not reply:
            raise SystemExit(f"{self._name} stopped answering at {text!r}")
        shown = json.loads(reply)["suggestions"][: self._slots]
        return fold(word) in [fold(entry["word"]) for entry in shown]


def keystrokes(
    lines: Sequence[str], command: Sequence[str], slots: int = SLOTS, carry: int = 0
) -> Figures:
    """Type each line after the `carry` lines before it."""
    tally = Counter[str]()
    with Suggester(command, slots) as suggester:
        for number, line in enumerate(lines):
            tally += _type(suggester, line, lines[max(0, number - carry) : number])
    if len(suggester.waits) < 2:
        raise SystemExit("the text is too short to time")
    first, *later = suggester.waits
    later.sort()
    return {
        "savings": percent(tally["saved"], tally["keys"]),
        "ceiling": percent(tally["most_saved"], tally["keys"]),  # A perfect guesser's savings.
        "next_word_hits": percent(tally["guessed"], tally["words"]),
        "words": tally["words"],
        "first_ms": round(1000 * first),
        "median_ms": round(1000 * later[len(later) // 2], 2),
        "p99_ms": round(1000 * later[int(len(later) * 0.99)], 2),
    }


def conversation(lines: Sequence[str], predictor: Sequence[str]) -> Figures:
    """Savings while Predictor learns. Every 20 lines are one new user's first messages.

    For `learning`, each is typed with the earlier ones still in view, and is then learnt.
    For `fresh`, nothing is in view and nothing has been learnt.
    """
    suggest = [*predictor, "suggest", "--jsonl"]
    fresh = learning = 0
    for first in range(0, len(lines), _MESSAGES):
        messages = lines[first : first + _MESSAGES]
        with tempfile.TemporaryDirectory() as home:
            environment = os.environ | {"PREDICTOR_HOME": home}
            file = Path(home, "message.txt")
            learn = [*predictor, "learn", str(file)]
            with Suggester(suggest, environment=environment) as suggester:
                fresh += sum(_type(suggester, message, [])["saved"] for message in messages)
            for number, message in enumerate(messages):
                # Started again, so that it has what was last learnt.
                with Suggester(suggest, environment=environment) as suggester:
                    learning += _type(suggester, message, messages[:number])["saved"]
                file.write_text(message + "\n", encoding="utf-8")
                subprocess.run(learn, capture_output=True, check=True, env=environment)
    keys = sum(map(len, lines))
    return {"fresh": percent(fresh, keys), "learning": percent(learning, keys)}


def _type(suggester: Suggester, line: str, earlier: Sequence[str]) -> Counter[str]:
    """Count the keys that are saved in one line, and the words guessed before any letter."""
    above = "".join(f"{text}\n" for text in earlier)
    tally = Counter(keys=len(line))
    for match in WORD.finditer(line):
        start, end = match.span()
        covered = end - start + line.startswith(" ", end)
        tally["words"] += 1
        tally["most_saved"] += covered - 1
        for typed in range(end - start):
            if suggester.offers(match[0], above + line[: start + typed]):
                tally["saved"] += covered - typed - 1
                tally["guessed"] += typed == 0
                break
    return tally
