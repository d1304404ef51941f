import re

import pytest

from predictor import PredictorError

TIMING = "00:00:01,000 --> 00:00:02,000"


def srt(*cues):
    return "".join(f"{number}\n{TIMING}\n{cue}\n\n" for number, cue in enumerate(cues, 1))


def test_only_cue_text_is_changed(planted):
    timing = "00:01.000 --> 00:02.000 region:CODE"
    parts = [
        f"the CODE\n{timing}\n<v CODE>PROSE\n<c.CODE>PROSE</c>",
        f"{timing}\n- PROSE\n- PROSE <lang fr>we have the CODE</lang>",
        "NOTE We have the CODE.",
        "STYLE\n::cue(.CODE) { color: red }",
    ]
    planted(
        "a.vtt",
        parts,
        lambda text: re.findall(r"<.*?>|.*-->.*|\n", text),
        wrap=lambda body: f"WEBVTT the CODE\n\n{body}\n",
    )


def test_a_sentence_runs_on_over_cues(blocks):
    text = srt(r"{\an8}It <i>is</i>n&#39;t", "over\nyet.", "- Yes.\n- No.")
    assert blocks(text, "a.srt") == ["It isn't over yet.", "- Yes.", "- No."]


def test_a_word_repeated_across_cues_is_not_doubled(english):
    assert english.check(srt("We all went down to the", "the shop for milk."), path="a.srt") == []


def test_another_language_is_left(blocks):
    assert blocks(f"WEBVTT\nLanguage: fr\n\n{TIMING}\nOui", "a.vtt") == []


def test_a_file_without_timings_is_not_clean(blocks):
    with pytest.raises(PredictorError, match="timing"):
        blocks("Only words.", "a.srt")
