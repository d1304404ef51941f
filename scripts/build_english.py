"""Build the default English model.

    python -m scripts.build_english SHARED WORK

SHARED holds corpus/ and data/; WORK keeps the intermediate files, and a step whose files are there
already is skipped. It takes about ten minutes on two cores.
"""

import argparse
import json
from pathlib import Path

from predictor import Corpus, paths, train
from predictor.text.sources import read_lines
from scripts import english_corpus, english_vocabulary
from scripts.selection import Wanted, select


def web_sample(shared: Path, work: Path) -> Path:
    """Four fifths of the English Web Treebank's training text; the rest is held out."""
    texts = [
        json.loads(line)["text"] for line in read_lines([shared / "data/errors/ewt-train.jsonl"])
    ]
    for name, held in (("web-sample.txt", False), ("web-held-out.txt", True)):
        chosen = (text for n, text in enumerate(texts) if (n // 200 % 5 == 0) == held)
        (work / name).write_text("\n".join(chosen) + "\n", encoding="utf-8")
    return work / "web-sample.txt"


def vocabulary(shared: Path, sources: dict[str, Path], path: Path) -> set[str]:
    if not path.exists():
        lists = [shared / f"data/misspellings/{name}.tsv" for name in ("toefl-spell", "wikipedia")]
        misspellings = {line.partition("\t")[0].lower() for line in read_lines(lists)}
        clean = [file for name, file in sources.items() if name not in english_corpus.NOISY]
        words = english_vocabulary.choose(clean, misspellings)
        path.write_text("\n".join(sorted(words)), encoding="utf-8")
    return set(read_lines([path]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("-o", "--output", type=Path, default=paths.DEFAULT_MODEL)
    args = parser.parse_args()
    sources = english_corpus.prepare(args.shared / "corpus", args.work)
    words = vocabulary(args.shared, sources, args.work / "words.txt")

    aac = sources["talk-aac"]
    everyday = Wanted(aac, 8_000_000, args.work / "everyday.txt")
    web = Wanted(web_sample(args.shared, args.work), 20_000_000, args.work / "web.txt")
    if not web.output.exists():
        select(
            [file for file in sources.values() if file != aac], [everyday, web], words, args.work
        )

    # The thresholds keep the table's resident size within bounds when all of it is in use.
    corpora = [
        Corpus(list(sources.values()), weight=0.30, name="general", min_counts=(1, 2, 3, 3)),
        Corpus([web.output], weight=0.25, name="web", min_counts=(1, 2)),
        Corpus([everyday.output, aac], weight=0.28, name="everyday", min_counts=(1, 1, 2)),
        Corpus([aac], weight=0.17, name="aac", min_counts=(1, 1, 2)),
    ]
    train(corpora, args.output, order=4, words=words, compact=True)


if __name__ == "__main__":
    main()
