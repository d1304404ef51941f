"""Damaged copies of the files that users and git keep: each is read, or refused in a line."""

import random
import struct
import zlib
from pathlib import Path

import pytest

from predictor import Predictor, PredictorError
from predictor.backup import archive
from predictor.backup.programs import settings_to_approve
from predictor.board.setup.lenient import load_leniently
from predictor.cli.advice import with_advice
from predictor.editing import phrases
from predictor.files.discovery.git import Repository, ignore_rules
from predictor.ngrams.storage.container import MAGIC, Container
from predictor.project.baseline import Baseline
from predictor.settings import read_table
from predictor.speech.pronouncing import Pronouncer
from tests.formats.office_files import members, zipped
from tests.mutation import SEEDS, mutated

FIXTURES = Path(__file__).parent / "fixtures"
SETTINGS = b'[model]\npath = "a.model"\nmix = [\n "cache",\n]\n[user]\nprivate = true # Why.\n'


@pytest.fixture(params=SEEDS)
def rng(request):
    return random.Random(request.param)


def is_read(read, *arguments):
    try:
        read(*arguments)
    except PredictorError as error:
        assert "\n" not in str(error)
        return False
    return True


def git_index(*names):
    """Of version 4, with no start shared between the names."""
    data = struct.pack(">4sII", b"DIRC", 4, len(names))
    for previous, name in zip([b"", *names], names, strict=False):
        data += bytes(62) + bytes([len(previous)]) + name + b"\0"
    return data


def test_git_files(rng, write, tmp_path):
    outcomes = set()
    for _ in range(200):
        write(".git/index", mutated(rng, git_index(b"a.md", b"docs/b.md")))
        write(".git/config", mutated(rng, b"[core]\n excludesfile = ~/ignored\n"))
        repository = Repository(tmp_path)
        assert len(repository.rules()) == 2
        outcomes.add(repository.tracks(tmp_path / "docs"))
    assert outcomes == {True, False}


def test_endless_runs_in_git_files(write, tmp_path):
    write(".git/config", b"[core]" + b"\n" * 200_000 + b"excludesfile = ~\0/a\n")
    write(".git/index", git_index(b"a")[:74] + b"\xff" * 2_000_000)
    write(".git/info/exclude", b" " * 200_000 + b"a\n*.md\n")
    repository = Repository(tmp_path)
    assert not repository.tracks(tmp_path / "a")
    assert repository.rules()[1].verdict(tmp_path / "a.md", False)


def test_a_bad_ignore_pattern_costs_only_its_line(rng, write, tmp_path):
    patterns = b"*.txt\n!/docs/**/[a-c]?.md\n[[:alpha:]]\\ \nbuild/\n[!\\]-a]"
    for _ in range(200):
        rules = ignore_rules(tmp_path, write("ignore", mutated(rng, patterns) + b"\n!keep\n"))
        assert rules.verdict(tmp_path / "docs/ab.md", False) in (None, True, False)
        assert rules.verdict(tmp_path / "keep", False) is False


def test_baselines(rng, write):
    data = (FIXTURES / "baseline/v1.jsonl").read_bytes()
    paths = (write("baseline", mutated(rng, data)) for _ in range(200))
    assert {is_read(Baseline, path) for path in paths} == {True, False}


def test_backups(rng, write):
    original = FIXTURES / "backup/v1.zip"
    expected = archive.unpack(original).files
    for number in range(200):
        if number % 2:
            data = mutated(rng, original.read_bytes())
        else:
            contents = members(original.read_bytes())
            contents["predictor-backup.json"] = mutated(rng, contents["predictor-backup.json"])
            data = zipped(contents)
        path = write("backup.zip", data)
        if is_read(archive.unpack, path):
            assert archive.unpack(path).files.items() <= expected.items()


def test_settings(rng, write):
    outcomes = set()
    for _ in range(40):
        data = mutated(rng, SETTINGS)
        path = write("config.toml", data)
        outcomes.add(bool(load_leniently(path, {})[1]))
        assert settings_to_approve(data) == []
        try:
            read_table(path)
        except PredictorError as error:
            assert "config.toml" in with_advice(error)
    assert True in outcomes


@pytest.mark.parametrize(
    ("line", "reason"),
    [("a = " + "9" * 5000, "too long"), ("plugins." + "a." * 60 + "a = 1", "too deeply")],
    ids=["number", "key"],
)
def test_toml_beyond_reason(write, line, reason):
    path = write("config.toml", f"{line}\n[user]\nprivate = true\n")
    with pytest.raises(PredictorError, match=reason):
        read_table(path)
    settings, problems = load_leniently(path, {})
    assert settings.user.private
    assert len(problems) == 1


def test_a_model_in_the_home_of_no_user(write):
    table = read_table(write("config.toml", '[model]\npath = "~no-such-user/a.model"'))
    assert table["model"]["path"].endswith(str(Path("no-such-user/a.model")))


def test_a_bad_line_of_a_list_costs_only_itself(rng, home):
    for _ in range(100):
        text = mutated(rng, "[Food]\nhru = How are you?\n\\# é\nmg: milligrams\n".encode())
        for name in (phrases.PHRASES, phrases.ABBREVIATIONS, phrases.PRONUNCIATIONS):
            (home / name).write_bytes(b"ty = Thanks\n" + text.replace(b"\0", b""))
        report = [].append
        assert phrases.read_phrase_file(report).categories["Phrases"][0] == "ty = Thanks"
        assert phrases.Abbreviations(report).at_end_of("ty") == ("Thanks", 2)
        assert Pronouncer(phrases.read_pronunciations(report)).spoken("ty") == "Thanks"


def test_word_lists(rng, home):
    for _ in range(4):
        for name in ("classes.txt", "words.txt", "blocked.txt"):
            (home / name).write_bytes(mutated(rng, (FIXTURES / "v1/home" / name).read_bytes()))
        assert Predictor().suggest("I saw my ")


def test_a_model_index_nested_without_end(write):
    index = b"[" * 100_000
    header = struct.pack("<16sIIQQ", MAGIC, 1, zlib.crc32(index), 40, len(index))
    with pytest.raises(PredictorError, match="damaged"):
        Container(write("a.model", header + index))


def test_an_arpa_file_of_absurd_order(write):
    text = f"\\data\\\n\\1-grams:\n-1 a\n\\999-grams:\n-1 {'a ' * 999}\n\\end\\\n"
    with pytest.raises(PredictorError, match="order 999"):
        Predictor(write("a.arpa", text))
