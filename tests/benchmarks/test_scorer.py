"""The scorer, on made-up programs and data whose figures are worked out here."""

import json
import sys

import pytest

from benchmarks.scorer.__main__ import main
from benchmarks.scorer.corrections import changes

# Offers those of its words that start as the last one does. The text so far adds its own.
SUGGESTER = """
import json, os, pathlib, sys
learnt = pathlib.Path(os.environ["PREDICTOR_HOME"], "learnt.txt")
learnt.touch()
if "learn" in sys.argv:
    learnt.write_text(learnt.read_text() + pathlib.Path(sys.argv[-1]).read_text())
    sys.exit()
for line in sys.stdin:
    *earlier, typed = json.loads(line)["text"].replace("\\n", " ").lower().split(" ")
    words = ["the", "cat", "catches", *learnt.read_text().split(), *earlier]
    found = [{"word": word} for word in words if word.startswith(typed)]
    print(json.dumps({"suggestions": found}), flush=True)
"""
CORRECTOR = """
import json, pathlib, re, sys
FIXES = {"teh": "the", "form": "from", "catt": "cart", "dog": "dig", "is": "are"}
def fixed(path):
    return re.sub(r"\\w+", lambda word: FIXES.get(word[0], word[0]), path.read_text())
path = pathlib.Path(sys.argv[-1])
files = sorted(path.iterdir()) if path.is_dir() else [path]
if "check" in sys.argv:
    print(json.dumps([
        {"file": str(file), "start": word.start(), "end": word.end(),
         "replacement": FIXES[word[0]], "alternatives": []}
        for file in files for word in re.finditer(r"\\w+", file.read_text()) if word[0] in FIXES
    ]))
elif "--write" in sys.argv:
    for file in files:
        file.write_text(fixed(file))
else:
    print(fixed(path))
"""


def program(source, *arguments):
    return [sys.executable, "-S", "-c", source, *arguments]


def passage(text, fixes, other=None):
    def edits(pairs):
        return [
            {"start": text.index(wrong), "end": text.index(wrong) + len(wrong), "fix": fix}
            for wrong, fix in pairs.items()
        ]

    return json.dumps({"text": text, "edits": edits(fixes), "other": edits(other or {})})


@pytest.fixture
def score(write, capsys):
    data = write("data/common-words.txt", "the\ncat\ncatches\ndog\nform\nfrom\nwon\none\n").parent

    def score(task, lines, command, *options):
        path = write("input", "\n".join(lines))
        assert main([task, str(path), "--data", str(data), *map(str, options), "--", *command]) == 0
        return json.loads(capsys.readouterr().out)

    return score


def test_a_word_costs_one_key_and_brings_its_space(score):
    # With one slot, "The " costs 1 key of 4, "cat " 2 of 4, "catches " 5 of 8, and "us." all 3.
    figures = score("keystrokes", ["The cat catches us."], program(SUGGESTER), "--slots", 1)
    assert figures["savings"] == round(100 * (3 + 2 + 3) / 19, 1)
    assert figures["ceiling"] == round(100 * (3 + 3 + 7 + 1) / 19, 1)
    assert (figures["words"], figures["next_word_hits"]) == (4, 25)


@pytest.mark.parametrize(("carry", "savings"), [(0, 0), (1, 40)])
def test_carried_lines_are_in_view(score, carry, savings):
    # Only the second "zebra" can be guessed, which saves 4 of the 10 keys.
    lines = ["zebra", "", "zebra", "past the limit"]
    figures = score("keystrokes", lines, program(SUGGESTER), "--carry", carry, "--lines", 2)
    assert figures["savings"] == savings


def test_each_user_in_a_conversation_starts_afresh(score):
    # The first user saves 4 keys on each "zebra" but the first. The second has only one.
    figures = score("conversation", ["zebra"] * 21, program(SUGGESTER))
    assert figures == {"fresh": 0, "learning": round(100 * 19 * 4 / 105, 1)}


def test_a_suggester_that_ends_is_reported(score):
    with pytest.raises(SystemExit, match="stopped answering at ''"):
        score("keystrokes", ["Hello"], program("input()"))


def test_changes_are_of_tokens_whatever_their_case_and_apostrophes():
    assert list(changes("Don’t go.", "don't  go .")) == []
    assert list(changes("teh catt sat", "the cat sat")) == [(0, 1, ("the",)), (1, 2, ("cat",))]
    assert list(changes("thanks alot!", "thanks a lot!")) == [(1, 2, ("a", "lot"))]


def test_precision_and_recall_by_kind(score):
    passages = [
        passage("teh catt", {"teh": "the", "catt": "cat"}),  # One right fix, and one wrong.
        passage("won letter form me", {"won": "one", "form": "from"}),  # One missed, one right.
        passage("a dog, a dog", {}),  # Two false alarms.
        passage("they is", {}, other={"is": "were"}),  # Not counted.
    ]
    figures = score("corrections", passages, program(CORRECTOR, "{}"))

    def of(kind):
        return [figures[f"{kind}_{name}"] for name in ("errors", "precision", "recall", "f05")]

    assert of("all") == [4, 40, 50, 41.7]  # 1.25 × 2 right / (0.25 × 4 wanted + 5 made)
    assert of("non_word") == [2, 50, 50, 50]
    assert of("real_word") == [2, 33.3, 50, 35.7]


def test_errors_are_scattered_until_the_clean_lines_run_out(score, write):
    clean = write("clean.txt", "a dog\n" * 20)
    faulty = [passage("teh", {"teh": "the"})] * 3
    figures = score("corrections", faulty, program(CORRECTOR, "{}"), "--among", clean)
    # 15 clean lines, an error, the other 5, and an error. Each clean line has a false alarm.
    assert (figures["all_errors"], figures["words"], figures["all_precision"]) == (2, 42, 9.1)


@pytest.mark.parametrize(("flags", "options"), [([], []), (["--write"], ["--alone"])])
def test_false_alarms(score, flags, options):
    lines = ["My dog can't swim.", "Nor can 2 of mine."]
    figures = score("false-alarms", lines, program(CORRECTOR, *flags, "{}"), *options)
    assert (figures["changes"], figures["words"], figures["changes_per_1000_words"]) == (1, 8, 125)


def test_a_corrector_that_loses_lines_is_reported(score):
    with pytest.raises(SystemExit, match="2 lines in, 1 out"):
        score("false-alarms", ["One.", "Two."], program("print('One.')"))


def test_a_poor_speller_is_scored_on_non_words_only(score):
    passages = [
        passage("teh catt", {"teh": "the", "catt": "cat"}),
        passage("dgo form catche", {"dgo": "dog", "form": "from", "catche": "catches"}),
    ]
    # "teh" is fixed and "catt" is fixed wrongly. "dgo" and "catche" have no finding.
    checked = score("check-errors", passages, program(CORRECTOR))
    assert checked == {"errors": 4, "silent": 50, "offered": 25}
    # "dog" is never on show, and only "catches" still is at the last key.
    typed = score("type-errors", passages, program(SUGGESTER))
    assert typed == {"errors": 4, "offered": 75, "at_the_last_key": 25}


def test_cases_that_come_out_wrong_are_listed(write, tmp_path, capsys):
    write("cases/keep/kept.txt", "A cat.")
    write("cases/keep/changed.txt", "A dog.")
    write("cases/find/missed.txt", "I recieve.")
    write("cases/report/silent.txt", "I recieve.")
    assert main(["cases", str(tmp_path / "cases"), "--", *program(CORRECTOR)]) == 1
    wrong = ["find/missed.txt", "keep/changed.txt", "report/silent.txt"]
    assert capsys.readouterr().out.splitlines() == [*wrong, "3 of 4 wrong"]
