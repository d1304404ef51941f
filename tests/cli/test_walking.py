"""A folder stands for the files that git lists."""

import os
import random
import shutil
import subprocess
from pathlib import Path

import pytest

from predictor.files.discovery.walking import walk

needs_git = pytest.mark.skipif(not shutil.which("git"), reason="needs git")
FILES = [
    *("a.md", "z.md", "B.txt", "1", "q", "é.md", "#x", "!x", "a b", "]", "-x", "docs/keep.md"),
    *("docs/a.md", "docs/api/a.md", "docs/api/keep.md", "src/docs/b.txt", "src/a/b/c.md"),
]


@pytest.fixture(autouse=True)
def here(tmp_path, tmp_path_factory, monkeypatch):
    user = tmp_path_factory.mktemp("user")
    for variable in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(variable)
    monkeypatch.setenv("HOME", str(user))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(user))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def tree(write):
    for name in FILES:
        write(name, "")


def git(*arguments):
    return subprocess.check_output(["git", *arguments], stderr=subprocess.DEVNULL)


def listed():
    names = git("ls-files", "-zco", "--exclude-standard").split(b"\0")
    return sorted(os.fsdecode(name) for name in names if name)


def walked(folder="."):
    names = walk(folder, pytest.fail, lambda *_: True)
    return sorted(Path(name).as_posix() for name in names)


@needs_git
@pytest.mark.parametrize(
    "rules",
    [
        *("*\n!*/\n!*.md", "docs/**\n!docs/keep.md", "docs/\n!docs/keep.md", "/docs", "docs"),
        *("[[:alpha:]]", "[z-a].md", "[![:digit:]]", "[[:nope:]]\nq", "[a\nq", "[]]", "[^a-y].md"),
        *("[[:upper:]1]*", "[a-]*", "[\\]]", "**/api", "src/**/c.md", "**", "*/", "/*\n!/docs"),
        *("#x", "\\#x\n\\!x", "a\\ b", "q  ", "q\\", " q", "?.md", "!", "/", "docs/**/", "d**s"),
        "\ufeffq\r\n1\r\n",
        "*a" * 30 + "b",
    ],
)
def test_the_files_are_those_that_git_lists(tree, write, rules):
    git("init")
    write("a" * 60, "")
    write(".gitignore", rules)
    assert walked() == listed()


@needs_git
def test_random_rules_in_nested_files(tree, write):
    git("init")
    rng = random.Random(3)
    names = ["*", "**", "docs", "api", "src", "a", "*.md", "?", "[a-k]*", "keep.md", "*.*", "[!d]*"]

    def rule():
        path = "/".join(rng.choices(names, k=rng.randint(1, 3)))
        return rng.choice(["", "", "!", "/", "!/"]) + path + rng.choice(["", "", "/"])

    for _ in range(120):
        files = (".gitignore", "docs/.gitignore", ".git/info/exclude")
        rules = {name: "\n".join(rule() for _ in range(3)) for name in files}
        for name, text in rules.items():
            write(name, text)
        assert walked() == listed(), rules


@needs_git
@pytest.mark.parametrize(("version", "hashes"), [(2, "sha1"), (3, "sha256"), (4, "sha1")])
def test_a_tracked_file_is_never_ignored(tree, write, version, hashes):
    git("init", f"--object-format={hashes}")
    long = write("docs/" + "n" * 150, "")
    git("add", "a.md", "docs/api/keep.md", long, "z.md")
    if version > 2:
        git("add", "--intent-to-add", "docs/a.md")
    git("update-index", f"--index-version={version}")
    write(".gitignore", "docs/\n*.md\n")
    write("docs/.gitignore", "!*")
    assert walked() == listed() and "z.md" in walked()


@needs_git
def test_the_users_own_ignore_file(tree):
    git("init")
    user = Path(os.environ["HOME"])
    (user / "git").mkdir()
    (user / "git/ignore").write_text("*.txt")
    assert walked() == listed() and "B.txt" not in walked()
    (user / "mine").write_text("*.md")
    git("config", "--global", "core.excludesFile", "~/mine")
    assert walked() == listed() and "a.md" not in walked()


@pytest.mark.parametrize("rule", ["build", "build/", "/build/html", "build/**", "*", "html/*"])
def test_a_named_folder_is_walked_though_a_parent_ignores_it(write, monkeypatch, rule):
    write(".git/HEAD", "")
    write(".gitignore", rule)
    write("build/.gitignore", rule)
    monkeypatch.chdir(write("build/html/a.txt", "").parent)
    assert walked() == ["a.txt"]


def test_rules_above_a_named_folder_hold_within_it(write):
    write(".git/index", "damaged")
    write(".gitignore", "*.tmp\n")
    for name in ("docs/a.txt", "docs/b.tmp", "junk/c.tmp"):
        write(name, "")
    assert (walked("docs"), walked("junk")) == (["docs/a.txt"], [])
