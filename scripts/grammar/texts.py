"""The sentences that the taggers learn from: the corpus's, and real slips with their fixes."""

import json
import random
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from plugins.checkers.grammar import tags
from plugins.checkers.grammar.sentences import LONGEST, Sentence, fold, sentences_of
from predictor.text.sources import read_lines
from scripts import real_errors

# The share of each source's lines to read. Edited and technical writing is nearest to what is
# checked. A share above 1 repeats a source, with other slips.
SHARES = {
    "docs-python-peps": 4.0,
    "docs-sourcegraph-handbook": 3.0,
    "docs-tts-handbook": 3.0,
    "docs-oanc-plos": 2.0,
    "docs-opensource-guide": 3.0,
    "docs-recipes": 2.0,
    "prose-blog-18f": 3.0,
    "prose-blog-benbalter": 3.0,
    "prose-blog-grunewald": 2.0,
    "prose-blog-mtlynch": 3.0,
    "prose-health-nih": 1.0,
    "prose-masc": 2.0,
    "prose-oanc-government": 1.0,
    "prose-oanc-slate": 1.0,
    "prose-oanc-travel-nonfiction": 1.0,
    "prose-openstax": 1.5,
    "prose-simplewiki": 0.15,
    "prose-wikipedia": 0.55,
    "story-childrens": 1.0,
    "story-standardebooks": 0.4,
    "talk-changelog-podcasts": 0.25,
    "talk-stackexchange-drinks": 1.0,
    "talk-tatoeba": 0.4,
    "talk-usesthis-interviews": 1.0,
    "talk-whitehouse-remarks": 0.15,
}
TOKENS = 38_000_000  # About so many in all.
_HELD_OUT = 50  # One line in so many is kept for fitting the confidence,
_HELD_OUT_SLIPS = 0.4  # and this share of the real slips.


class Slip(NamedTuple):
    """`text[start:end]` should be `fix`."""

    text: str
    start: int
    end: int
    fix: str

    @property
    def mended(self) -> str:
        return self.text[: self.start] + self.fix + self.text[self.end :]


class Example(NamedTuple):
    """For each token: how it is written, whether a space precedes it, and its place in `TAGS`."""

    words: list[str]
    spaced: list[bool]
    labels: list[int]


def corpus_lines(shared: Path, scale: float, held_out: bool = False) -> Iterator[str]:
    """`scale` multiplies every share."""
    rng = random.Random(0)
    for name, share in SHARES.items():
        for number, line in enumerate(read_lines([shared / f"corpus/{name}.txt.xz"])):
            if (number % _HELD_OUT == 0) == held_out:
                times = int(share * scale + rng.random())
                yield from [line] * (min(times, 1) if held_out else times)


def technical_lines(shared: Path, held_out: bool = False) -> list[str]:
    """Sentences from repositories' manuals, once their typos were mended."""
    lines = (marked.mended().text for marked in real_errors.typo_commits(shared))
    return [line for line in lines if _is_held_out(line, 0.15) == held_out]


def real_slips(shared: Path, held_out: bool = False) -> list[Slip]:
    """All but those of a and an, which go by sound."""
    cases = map(json.loads, read_lines([shared / "data/errors/grammar-commits-train.jsonl"]))
    return [
        Slip(case["text"], edit["start"], edit["end"], edit["fix"])
        for case in cases
        for edit in case["edits"]
        if edit["kind"] != "a-an" and _is_held_out(case["text"], _HELD_OUT_SLIPS) == held_out
    ]


def _is_held_out(line: str, share: float) -> bool:
    # By its opening, so that two versions of one sentence stay together.
    return zlib.crc32(line[:12].encode()) % 100 < 100 * share


def real_examples(shared: Path) -> list[Example]:
    """Each slip that a tag can mend, and its mended sentence."""
    examples = []
    for slip in real_slips(shared):
        faulty = [_tagged(sentence, slip) for sentence in sentences_of(slip.text)]
        if any(any(example.labels) for example in faulty):
            examples += faulty
            examples += [_tagged(sentence) for sentence in sentences_of(slip.mended)]
    return [example for example in examples if len(example.words) < LONGEST]


def _tagged(sentence: Sentence, slip: Slip | None = None) -> Example:
    places = range(len(sentence.words))
    labels = [0] * len(places)
    if slip and sentence.starts[0] <= slip.start < sentence.end_of(-1):
        place = next(place for place in places if sentence.end_of(place) > slip.start)
        labels[place] = tags.TAGS.index(_tag_for(slip, fold(sentence.words[place])))
    return Example(sentence.words, [sentence.is_spaced(place) for place in places], labels)


def _tag_for(slip: Slip, word: str) -> str:
    fix = fold(slip.fix.strip())
    if not fix:
        return tags.DELETE
    if slip.start == slip.end:
        tag = f"insert {'a' if fix == 'an' else fix}"
        return tag if tag in tags.INSERT else tags.KEEP
    return tags.other_forms(word).get(fix, tags.KEEP)
