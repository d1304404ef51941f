"""The scanner in Python and the one in JavaScript pass the same cases."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from predictor.board.access.scanner import EXIT, Scanner
from predictor.settings import load_settings
from predictor.ui import web_board

NODE = shutil.which("node")
SOURCE = Path(__file__).with_name("scanning.json").read_bytes()
VECTORS = json.loads(SOURCE)
TICK = 0.25  # Seconds. Every time in the cases is a multiple of it, and exact as a float.
each_case = pytest.mark.parametrize("case", VECTORS["cases"], ids=lambda case: case["name"])


class InPython:
    def __init__(self, case):
        settings = load_settings().aac._replace(**VECTORS["settings"] | case["settings"])
        self.now = 0.0
        self.sizes = case["sizes"]
        self.scanner = Scanner(settings, lambda: self.now)

    def run(self, command):
        match command.split():
            case ["start", *how]:
                self.scanner.start(self.sizes, asleep=how == ["asleep"])
            case ["wait", seconds]:
                for _ in range(round(float(seconds) / TICK)):
                    self.now += TICK
                    self.scanner.tick()
            case ["step"]:
                self.scanner.step()
            case ["enter", row]:
                self.scanner.enter_row(int(row))
            case ["leave"]:
                self.scanner.leave_row()
            case ["select"]:
                if place := self.scanner.select():
                    return f"takes {place[0]} {place[1]}"
            case _:
                pytest.fail(f"no such command: {command}")
        return self.describe()

    def describe(self):
        row, column = self.scanner.row, self.scanner.column
        if self.scanner.asleep:
            return "asleep"
        if column is None:
            return f"row {row}"
        return f"exit {row}" if column == EXIT else f"cell {row} {column}"


@pytest.fixture(scope="module")
def in_node(tmp_path_factory):
    if not NODE:
        pytest.skip("needs Node")
    folder = tmp_path_factory.mktemp("scanning")
    shutil.copy(Path(web_board.__file__).with_name("static") / "scanner.js", folder)
    script = shutil.copy(Path(__file__).with_name("scanning.js"), folder)
    (folder / "package.json").write_text('{"type": "module"}')
    return json.loads(subprocess.check_output([NODE, script], input=SOURCE))


@each_case
def test_in_python(case):
    scanner = InPython(case)
    assert [[command, scanner.run(command)] for command, _ in case["steps"]] == case["steps"]


@each_case
def test_in_javascript(case, in_node):
    assert in_node[case["name"]] == case["steps"]
