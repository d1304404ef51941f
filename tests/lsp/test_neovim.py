import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.skipif(not shutil.which("nvim"), reason="needs Neovim")
def test_neovim_marks_fixes_and_completes(write, tmp_path):
    file = write("letter.md", "😀 It takes about fifteen minuets to walk there.\r\n")
    report = tmp_path / "report.json"
    variables = {
        "PYTHON": sys.executable,
        "REPORT": str(report),
        "SCRIPT": str(Path(__file__).with_name("neovim.lua")),
        **{f"XDG_{kind}_HOME": str(tmp_path) for kind in ("CACHE", "DATA", "STATE")},
    }
    command = ["nvim", "--headless", "--clean", "-n", file, "-c", "lua dofile(vim.env.SCRIPT)"]
    subprocess.run(
        command, env=os.environ | variables, stdin=subprocess.DEVNULL, timeout=600, check=True
    )
    assert json.loads(report.read_text()) == {"marked": "minuets", "status": 0}
    expected = "😀 It takes about fifteen minutes to walk there.\r\n\r\nThank you very much\r\n"
    assert file.read_bytes() == expected.encode()
