import pytest

from predictor.lsp.job_runner import JobRunner
from predictor.lsp.jobs import Check, Snapshot
from predictor.prediction.loading import ModelChoice

SLIP = "We will recieve it.\n\n"


@pytest.fixture(scope="module")
def checking():
    return JobRunner(ModelChoice())


def after_edit(checking, old, new):
    known = checking.check(Check(Snapshot(old, "", "markdown"))).findings
    checked = checking.check(Check(Snapshot(new, "", "markdown"), old, known))
    assert not checked.is_whole
    return [(each.finding.start, each.finding.original) for each in checked.reported]


def test_a_quick_check_finds_the_new_slip_and_moves_the_old(checking, long_markdown):
    new = "It is definately late.\n\n" + long_markdown + SLIP
    expected = [(new.index(word), word) for word in ("definately", "recieve")]
    assert after_edit(checking, long_markdown + SLIP, new) == expected


@pytest.mark.parametrize("opening", ["~~~\n", "<!-- predictor: off -->\n\n"])
def test_a_quick_check_drops_what_is_no_longer_checked(checking, long_markdown, opening):
    old = long_markdown + "It takes ten minuets.\n\n"
    assert after_edit(checking, old, "Hello. " + old) != []
    assert after_edit(checking, old, opening + old) == []


def test_a_quick_check_searches_code_too(checking, long_markdown):
    new = f"Call `recieve`.\n\n{long_markdown}"
    assert after_edit(checking, long_markdown, new) == [(6, "recieve")]
