"""The English corpus, made ready: slips mended, and a part held out for fitting and testing."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from predictor.text.sources import read_lines
from scripts import scowl

# Sources with more than about five tell-tale slips in 10,000 words have no say in the vocabulary.
NOISY = {
    f"talk-{name}"
    for name in [
        *("aac", "ami-icsi-meetings", "banking77", "casino", "chitchat", "diabla"),
        *("everyday-scenarios", "goemotions", "multiwoz", "persuasion", "selfdialogue"),
        *("selfdialogue-lc", "sgd", "star", "taskmaster4", "topicalchat"),
    ]
}
_RUN = 20  # Lines are held out in runs, which keeps some of a document's coherence.


def _mendings() -> dict[str, str]:
    """Contractions by their spelling without the apostrophe, where that is no word."""
    known = {word.lower() for word in scowl.words(50)}
    contractions = [w.lower() for w in scowl.words(50) if re.search(r"n't$|'(ve|re|ll|m)$", w)]
    contractions += ["that's", "what's", "there's", "he's", "she's", "where's", "here's", "who's"]
    mendings = {w.replace("'", ""): w for w in contractions if w.replace("'", "") not in known}
    # These are words too, but in typed chat they almost never are.
    return mendings | {w.replace("'", ""): w for w in ("can't", "won't", "i'm", "what's", "he's")}


def _runs(path: Path) -> Iterator[str]:
    lines = read_lines([path])
    while run := list(islice(lines, _RUN)):
        yield "\n".join(run) + "\n"


def prepare(corpus: Path, work: Path) -> dict[str, Path]:
    """Write each source to work/train and work/held-out; return the former by name."""
    mendings = _mendings() | {"alot": "a lot"}
    slip = re.compile(rf"(?<![\w'])(?:{'|'.join(mendings)})(?![\w'])", re.IGNORECASE | re.ASCII)
    prepared = {}
    for source in sorted(corpus.glob("*.txt.xz")):
        name = source.name.removesuffix(".txt.xz")
        train, held_out = (work / part / f"{name}.txt" for part in ("train", "held-out"))
        prepared[name] = train
        if train.exists():
            continue
        runs = list(_runs(source))
        if name in NOISY:
            runs = [slip.sub(lambda match: mendings[match[0].lower()], run) for run in runs]
        every = 12 if name == "talk-aac" else 80
        for path, held in ((held_out, True), (train, False)):
            path.parent.mkdir(parents=True, exist_ok=True)
            chosen = (run for n, run in enumerate(runs, 1) if (n % every == 0) == held)
            path.write_text("".join(chosen), encoding="utf-8")
    if not prepared:
        raise SystemExit(f"{corpus} holds no .txt.xz files")
    return prepared
