"""What is found without a reader: by a plugin that is given whole files, and by bans."""

import json
import re
from dataclasses import dataclass

import pytest

from predictor import Predictor
from predictor.hooks import Checker, Finding, hookimpl
from predictor.registry import installed
from tests.fixed_checker import fixed_findings


@dataclass(frozen=True)
class Anywhere(Checker):
    """Finds two words."""

    name = "anywhere"
    kinds = ("anywhere",)

    def check(self, passage):
        return []

    def check_source(self, source):
        if "explode" in source.text:
            raise ValueError("no")
        for match in re.finditer("wibble|recieve", source.text):
            yield Finding(*match.span(), match[0], "wobble", 0.99, "anywhere", message="No")


@pytest.fixture(autouse=True)
def plugin(tmp_path, monkeypatch):
    class Plugin:
        @hookimpl
        def predictor_checkers(self):
            return [Anywhere]

    monkeypatch.chdir(tmp_path)
    installed.cache_clear()
    installed().checkers.clear()
    installed().register(Plugin())
    yield
    installed.cache_clear()


def found(cli, *arguments):
    records = json.loads(cli("check", "--json", *arguments).out)
    return [(record["file"], record["original"], record["kind"]) for record in records]


def test_code_and_files_with_no_reader_are_searched_but_never_changed(cli, write):
    code = write("a.py", "wibble = 1  # We recieve it.\n")
    other = write("b.zzz", "wibble\n")
    assert found(cli, ".") == [
        ("a.py", "wibble", "anywhere"),
        ("a.py", "recieve", "non-word"),
        ("b.zzz", "wibble", "anywhere"),
    ]
    result = cli("check", ".")
    assert "No: wibble -> wobble (99%, change it by hand)" in result.out
    assert "1 file checked; 1 only searched for misspellings (1 .zzz)" in result.err
    cli("correct", "--write", ".")
    assert code.read_text() == "wibble = 1  # We receive it.\n" and other.read_text() == "wibble\n"


def test_a_fix_is_better_than_an_unknown_word(cli, write, monkeypatch):
    monkeypatch.setattr(fixed_findings, "UNKNOWN", {"wibble"})
    write("a.txt", "We wibble.")
    assert found(cli, ".") == [("a.txt", "wibble", "anywhere")]


def test_the_api_gives_them_too():
    [finding] = Predictor().check("Call `wibble` now.", path="a.md")
    assert (finding.start, finding.choices, finding.applicability) == (6, ("wobble",), "manual")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.zzz", "wibble # predictor: ignore\n"),
        (".predictor-words", "wibble"),
        ("predictor.toml", "exclude = ['*.zzz']"),
        ("predictor.toml", "kinds = ['-anywhere']"),
    ],
)
def test_ways_to_silence_them(cli, write, name, content):
    write("a.zzz", "wibble\n")
    write(name, content)
    assert found(cli, ".") == []


def test_a_baseline_holds_them(cli, write):
    write("a.zzz", "wibble\n")
    cli("check", "--update-baseline", ".")
    assert cli("check", ".").status == 0


def test_a_named_file_with_no_reader(cli, write):
    write("a.zzz", "wibble\n")
    write("b.json", "{}")
    write("Unknownfile", "We beleive it.")
    write("c.png", b"\x89PNG\0\0\0\xff\xfe\xfd" * 9)
    result = cli("check", "a.zzz")
    assert result.status == 2 and "wibble" in result.out and "--any-type" in result.err
    assert cli("check", "--any-type", "a.zzz").status == 1
    assert cli("check", "b.json").status == 0
    result = cli("check", "--any-type", "Unknownfile", "c.png")
    assert result.status == 0 and "1 only searched" in result.err and "1 not read" in result.err


def test_a_fault_costs_only_its_own_file(cli, write):
    write("a.txt", "It will explode.")
    write("b.txt", "We beleive it.")
    result = cli("check", ".")
    assert result.status == 2 and "beleive" in result.out
    assert "1 file checked; 1 not read" in result.err


def test_a_banned_word_is_reported_wherever_it_stands(cli, write):
    write(".predictor-words", "!whitelist -> allowlist\n! sanity check\n")
    text = "myWhitelist = 1  # Whitelists need a sanity  check; not so whitelister.\n"
    code = write("a.py", text)
    write("old/.predictor-words", "whitelist")
    write("old/b.txt", "Add it to the whitelist.")
    assert [word for _, word, _ in found(cli, ".")] == ["Whitelist", "Whitelist", "sanity  check"]
    assert "banned word: Whitelist -> Allowlist" in cli("check", ".").out
    cli("correct", "--write", ".")
    assert code.read_text() == text


def test_a_word_that_is_struck_out_is_no_term(cli, write):
    write("a.txt", "A zorblax turns. My zorblax stops. Those names are fine.")
    assert found(cli, ".") == []
    write(".predictor-words", "# names\n# zorblax\n")
    assert found(cli, ".") == [("a.txt", "zorblax", "unknown")] * 2


def test_a_word_that_a_comment_shares_with_its_code_is_a_name(cli, write):
    text = "# Play the minuets untill noon, wit care.\nminuets = load(untill)\n"
    code = write("a.py", text)
    assert [word for _, word, _ in found(cli, ".")] == ["untill", "wit"]
    cli("correct", "--write", ".")
    assert code.read_text() == text.replace("wit ", "with ")


def test_a_banned_phrase_is_found_in_any_shape_and_whatever_the_kinds(cli, write):
    write(".predictor-words", "!sanity check")
    write("predictor.toml", "kinds = ['doubled']")
    write("a.py", "# Do a sanity\n# check now.\nsanityCheck = sanity_checking('sanity-check')\n")
    assert len(found(cli, "a.py")) == 4
