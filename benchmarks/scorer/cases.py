"""Small files that have been miscorrected. The folder that each is in says what it asks.

keep/    It comes through `correct --write` unchanged.
find/    `recieve` is corrected, and nothing else.
report/  A check of its folder reports `recieve`, and `--write` at most fixes that.
"""

import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path


def cases_in(folder: Path) -> list[Path]:
    return sorted(folder.glob("*/*"))


def comes_out_right(case: Path, predictor: Sequence[str]) -> bool:
    kind = case.parent.name
    original = case.read_bytes()
    fixed = original.replace(b"recieve", b"receive")
    allowed = {"keep": [original], "find": [fixed], "report": [original, fixed]}[kind]
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, case.name)
        copy.write_bytes(original)
        subprocess.run([*predictor, "correct", "--write", str(copy)], capture_output=True)
        if copy.read_bytes() not in allowed:
            return False
        if kind != "report":
            return True
        copy.write_bytes(original)
        check = [*predictor, "check", "--format", "json", folder]
        return b"recieve" in subprocess.run(check, capture_output=True).stdout.lower()
