import subprocess
import sys
from pathlib import Path


def run(name, *arguments):
    program = Path(__file__).parent.parent / "examples" / name
    return subprocess.check_output([sys.executable, program, *arguments], encoding="utf-8")


def test_authorship(write, story):
    backwards = [" ".join(reversed(line.split())) for line in story]
    authors = write("ann.txt", "\n".join(story[:900])), write("bo.txt", "\n".join(backwards[:900]))
    for lines, author in ((story, "ann"), (backwards, "bo")):
        unknown = write("unknown.txt", "\n".join(lines[900:]))
        assert run("authorship.py", unknown, *authors).split()[1] == author


def test_word_order(english):
    assert run("word_order.py", "tea of cup a like would I") == "I would like a cup of tea\n"
