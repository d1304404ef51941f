"""The reports for CI: GitHub's annotations, SARIF and GitLab's Code Quality."""

import json
import os
import re
import sys
from dataclasses import replace

import pytest

from predictor.files.output.report import Result, locate
from predictor.files.output.reporters import github, gitlab, sarif
from predictor.text.findings import Finding, completed
from tests.formats.office_files import docx, p

WRONG = "We will recieve the parcel tomorrow."
SLIP = completed(Finding(8, 15, "recieve", "receive", 0.99, "spelling"))


@pytest.fixture(autouse=True)
def _in_the_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def results(findings=(SLIP,), text=WRONG, name="a.txt"):
    return [Result(place, 0.9) for place in locate(name, text, findings)]


def in_sarif(results):
    return json.loads(*sarif.lines(results))["runs"][0]["results"]


def in_gitlab(results):
    return json.loads(*gitlab.lines(results))


def physical(result):
    return result["locations"][0]["physicalLocation"]


def test_sarif(cli, write):
    write("a.txt", f"A title\n\n🙂 {WRONG}\n")
    checked = cli("check", "--format", "sarif", "a.txt")
    log = json.loads(checked.out)
    (run,) = log["runs"]
    (result,) = run["results"]
    (rule,) = run["tool"]["driver"]["rules"]
    assert (checked.status, log["version"], run["columnKind"]) == (1, "2.1.0", "unicodeCodePoints")
    assert result["ruleId"] == rule["id"] and ".predictor-words" in rule["help"]["text"]
    assert result["message"]["text"].startswith("recieve -> receive")
    region = {"startLine": 3, "startColumn": 11, "endLine": 3, "endColumn": 18}
    file = {"uri": "a.txt", "uriBaseId": "%SRCROOT%"}
    assert physical(result) == {"artifactLocation": file, "region": region}
    replacement = {"deletedRegion": region, "insertedContent": {"text": "receive"}}
    changes = result["fixes"][0]["artifactChanges"]
    assert changes == [{"artifactLocation": file, "replacements": [replacement]}]


def test_gitlab(cli, write):
    write("a.txt", f"A title\n\n{WRONG}\n")
    checked = cli("check", "--format", "gitlab", "./a.txt")
    (issue,) = json.loads(checked.out)
    assert checked.status == 1
    assert set(issue) == {"description", "check_name", "fingerprint", "severity", "location"}
    assert issue["description"].startswith("recieve -> receive")
    assert issue["location"] == {"path": "a.txt", "lines": {"begin": 3, "end": 3}}


@pytest.mark.parametrize(("name", "status"), [("clean.txt", 0), ("missing.txt", 2)])
def test_an_empty_report_is_still_a_report(cli, write, name, status):
    write("clean.txt", "All is well.\n")
    log, issues = (cli("check", "--format", format, name) for format in ("sarif", "gitlab"))
    assert json.loads(log.out)["runs"][0]["results"] == json.loads(issues.out) == []
    assert log.status == issues.status == status


def test_a_document_has_paragraphs_and_no_lines(cli, write):
    write("a.docx", docx(p("A title") + p(WRONG)))
    (result,) = json.loads(cli("check", "--format", "sarif", "a.docx").out)["runs"][0]["results"]
    assert "region" not in physical(result) and "fixes" not in result
    assert result["locations"][0]["logicalLocations"] == [{"name": "paragraph 2"}]
    (issue,) = json.loads(cli("check", "--format", "gitlab", "a.docx").out)
    assert issue["location"]["lines"]["begin"] == 1
    assert re.fullmatch(f'paragraph 2: recieve .* in "{WRONG}"', issue["description"])


@pytest.mark.parametrize(
    ("finding", "level", "severity", "has_fix"),
    [
        (SLIP, "error", "major", True),
        (SLIP.by_hand(), "error", "major", False),
        (replace(SLIP, confidence=0.5), "warning", "minor", False),
        (replace(SLIP, confidence=0.5).by_hand(), "warning", "minor", False),
        (replace(SLIP, replacement=None), "warning", "minor", False),
        (replace(SLIP, applicability="chosen"), "warning", "minor", False),
    ],
)
def test_levels(finding, level, severity, has_fix):
    found = results([finding])
    (result,) = in_sarif(found)
    assert (result["level"], "fixes" in result) == (level, has_fix)
    assert in_gitlab(found)[0]["severity"] == severity
    assert next(github.lines(found)).startswith(f"::{level} ")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_finding_over_two_lines(line_end):
    original = f"the{line_end}the"
    finding = Finding(9, 9 + len(original), original, "the", 0.9, "doubled")
    found = results([finding], f"It is in {original} box.")
    assert "line=1,col=10,endLine=2,endColumn=3::" in next(github.lines(found))
    assert list(physical(in_sarif(found)[0])["region"].values()) == [1, 10, 2, 4]
    assert in_gitlab(found)[0]["location"]["lines"] == {"begin": 1, "end": 2}


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have no such names")
@pytest.mark.parametrize(
    ("name", "uri", "path"),
    [
        ("a:b/é #1%?.txt", "a%3Ab/%C3%A9%20%231%25%3F.txt", "a:b/é #1%?.txt"),
        (os.fsdecode(b"caf\xc3\xa9") + "\udce9.txt", "caf%C3%A9%E9.txt", "café\ufffd.txt"),
        ("{here}/b/../a.txt", "a.txt", "a.txt"),
        ("{here}-link/a.txt", "a.txt", "a.txt"),
        ("/elsewhere/a b.txt", "file:///elsewhere/a%20b.txt", "/elsewhere/a b.txt"),
        ("-", "-", "-"),
    ],
)
def test_names(tmp_path, monkeypatch, name, uri, path):
    here = tmp_path / "here"
    here.mkdir()
    (tmp_path / "here-link").symlink_to(here)
    monkeypatch.chdir(here)
    found = results(name=name.format(here=here))
    assert physical(in_sarif(found)[0])["artifactLocation"]["uri"] == uri
    assert in_gitlab(found)[0]["location"]["path"] == path


def test_fingerprints_differ_and_survive_moved_lines():
    def fingerprints(text):
        places = (match.span() for match in re.finditer("recieve", text))
        findings = [replace(SLIP, start=start, end=end) for start, end in places]
        found = results(findings, text) + results(findings, text, "b.txt")
        prints = [issue["fingerprint"] for issue in in_gitlab(found)]
        assert [[*each["partialFingerprints"].values()] for each in in_sarif(found)] == [
            [each] for each in prints
        ]
        return set(prints)

    before = fingerprints(f"They recieve it.\n{WRONG}\n{WRONG}")
    assert len(before) == 6
    assert fingerprints(f"New.\n  {WRONG}\n\n{WRONG}\nThey recieve it.") == before
    assert fingerprints(f"They receive it.\n{WRONG}\n{WRONG}") < before


def test_users_text_is_no_placeholder_or_link_in_sarif():
    finding = replace(SLIP, replacement=None, message="{0} [a](b)")
    assert in_sarif(results([finding]))[0]["message"]["text"] == r"{{0}} \[a\](b)"
