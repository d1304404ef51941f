"""No fix stays on offer that changes how a format reads its file, whoever wrote either."""

import pickle
import re
from itertools import combinations

import pytest

from predictor import PredictorError
from predictor.checking import structure
from predictor.checking.structure import keeping_structure
from predictor.hooks import Block, Finding, Format, Span
from predictor.prose.reading import prose_in, read_prose
from predictor.registry import installed
from predictor.text.findings import offered, patch


class Lines(Format):
    """Each line is a block."""

    name = "trial"
    reads = 0

    def read(self, source):
        self.reads += 1
        if "bomb" in source.text:
            raise PredictorError("it cannot be read")
        return [
            Block([Span(*line.span())]) for line in re.finditer(r"(?m)^(?!rem ).+", source.text)
        ]


class Columns(Lines):
    """The first twelve characters of a line are prose, and the rest is a price."""

    def read(self, source):
        return [Block([Span(*cell.span())]) for cell in re.finditer(r"(?m)^.{12}", source.text)]


class Links(Lines):
    """`> x` is a link to the line `= x`."""

    def structure(self, source):
        targets = re.findall(r"(?m)^= (.+)", source.text)
        return [targets.count(link) for link in re.findall(r"(?m)^> (.+)", source.text)]


class Keys(Lines):
    """No two lines may be the same."""

    def structure(self, source):
        return len(set(source.text.splitlines()))


def found(text, **fixes):
    findings = []
    for match in re.finditer(rf"\b(?:{'|'.join(fixes)})\b", text):
        first, *others = fixes[match[0]].split("|")
        findings.append(Finding(*match.span(), match[0], first or None, 1, "x", tuple(others)))
    return findings


@pytest.fixture
def kept(monkeypatch):
    def kept(format, text, **fixes):
        monkeypatch.setitem(installed().formats, format.name, format)
        prose = pickle.loads(pickle.dumps(read_prose(text, "a.trial", format)))
        return keeping_structure(prose, found(text, **fixes))

    return kept


def on_offer(findings):
    return ["|".join(offered(finding)) for finding in findings]


def test_harmless_fixes_cost_one_more_read(kept):
    format, text = Lines(), "teh cat\nrem x\nteh dog\n" * 20
    assert kept(format, text, teh="the|ten") == found(text, teh="the|ten")
    assert format.reads == 2


def test_a_file_with_no_fix_is_not_read_again(kept):
    format = Lines()
    assert on_offer(kept(format, "xqz\n", xqz="")) == [""]
    assert format.reads == 1


@pytest.mark.parametrize("fix", ["rem", "bomb", "r\nm"])
def test_only_the_harmful_fix_is_held_back_and_it_is_still_shown(kept, fix):
    findings = kept(Lines(), "teh a\nteh b\nrme c\nteh d\n", teh="the", rme=fix)
    assert on_offer(findings) == ["the", "the", "", "the"]
    assert findings[2].choices == (fix,)


def test_a_guess_that_a_person_may_pick_is_tried_too(kept):
    assert on_offer(kept(Lines(), "rme a\n", rme="|rem")) == [""]


def test_fixes_whose_lengths_cancel_out(kept):
    text = "untill wich 125\nteh other   7\n"
    findings = kept(Columns(), text, untill="until", wich="which", teh="the")
    assert on_offer(findings) == ["", "", "the"]


def test_no_subset_of_what_is_left_breaks_a_link(kept):
    format, text = Links(), "teh a\n= teh end\nteh b\n> teh end\n= teh c\n"
    findings = kept(format, text, teh="the")
    assert on_offer(findings) == ["the", "", "the", "", "the"]
    for size in range(len(findings) + 1):
        for subset in combinations(findings, size):
            assert patch(text, subset).count("teh end") == 2


def test_of_two_fixes_that_collide_one_is_kept(kept):
    assert on_offer(kept(Keys(), "teh a\nhte a\n", teh="the", hte="the")) == ["the", ""]


def test_a_harmful_alternative_is_dropped(kept):
    assert on_offer(kept(Keys(), "teh a\nten a\n", teh="the|ten|tea")) == ["the|tea"]


def test_the_search_is_bounded_and_what_it_has_not_cleared_is_held_back(kept, monkeypatch):
    monkeypatch.setattr(structure, "MAX_READS", 10)
    format = Lines()
    findings = kept(format, "teh a\n" * 100 + "rme b\nteh c\n" * 50, teh="the", rme="rem")
    assert format.reads == 1 + 2 + 10
    assert on_offer(findings)[:100] == ["the"] * 100
    assert "rem" not in on_offer(findings)


def test_a_structure_that_fails_holds_back_every_fix(kept, caplog):
    class Faulty(Lines):
        def structure(self, source):
            return 1 / 0

    assert on_offer(kept(Faulty(), "teh a\n", teh="the")) == [""]
    assert "a.trial" in caplog.text and "ZeroDivisionError" in caplog.text


def test_a_packed_document_is_not_read_again():
    format, text = Lines(), "rme a"
    prose = prose_in(text, [Block([Span(0, len(text))])], format)
    assert on_offer(keeping_structure(prose, found(text, rme="rem"))) == ["rem"]
    assert format.reads == 0


@pytest.mark.parametrize(
    ("name", "text", "fixes", "expected"),
    [
        ("a.md", "It&rsquo;s so, I dont mind.\n", {"dont": "don&rsquo;t"}, ["don&rsquo;t"]),
        ("a.md", "# Teh end\n\n# The end\n\n[Go](#the-end)\n", {"Teh": "The"}, [""]),
        ("a.md", "Go on\nimprot x from 'y'\n\nimprot a, b\n", {"improt": "import"}, ["import", ""]),
        ("a.org", "<<<the end>>>\n\nAt teh last.\n", {"teh": "the"}, [""]),
    ],
)
def test_built_in_formats(name, text, fixes, expected):
    assert on_offer(keeping_structure(read_prose(text, name), found(text, **fixes))) == expected


def test_a_doubled_word_may_go_from_between_a_margin_and_some_code():
    prose = read_prose("It has an\nan ``a`` key.\n", "a.rst")
    doubled = Finding(7, 13, "an\nan ", "an\n", 1, "doubled")
    assert keeping_structure(prose, [doubled]) == [doubled]
