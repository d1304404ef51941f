import os
import shutil
import subprocess
import sys
from pathlib import Path

EXAMPLE = Path(__file__).parent.parent / "examples" / "predictor-dirichlet"


def test_the_example_installs_conforms_and_is_used(tmp_path, trained):
    source, site = shutil.copytree(EXAMPLE, tmp_path / "source"), tmp_path / "site"

    def python(*arguments):
        done = subprocess.run(
            [sys.executable, "-m", *map(str, arguments)],
            env=os.environ | {"PYTHONPATH": str(site)},
            cwd=tmp_path,
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    python("pip", "install", "--no-index", "--no-build-isolation", "--target", site, source)
    assert "2 passed" in python("pytest", source)
    options = "--model", trained("we eat fish"), "--smoothing", "dirichlet", "--mix", "favourites"
    assert python("predictor", "suggest", "we ", *options).split()[0] == "eat"
    assert python("predictor", "suggest", "we pl", *options).split() == ["please"]
