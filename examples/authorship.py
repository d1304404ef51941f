"""Who wrote it? The author whose model is least surprised by it.

python authorship.py UNKNOWN.txt AUTHOR1.txt AUTHOR2.txt…
"""

import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from predictor import Predictor, PredictorError, train


def rank_authors(unknown: str, samples: list[Path]) -> list[tuple[float, Path]]:
    """Each sample with the perplexity of the text under its model, the likeliest author first."""
    # Perplexities compare only over one vocabulary. Common words show style, not subject.
    everything = " ".join(sample.read_text(encoding="utf-8") for sample in samples).lower()
    common = [word for word, _ in Counter(re.findall(r"[^\W\d_]+", everything)).most_common(500)]
    ranked = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for number, sample in enumerate(samples):
            model = Path(folder, f"{number}.model")
            train(sample, model, order=2, smoothing="witten-bell", words=common)
            ranked.append((Predictor(model).evaluate(unknown).perplexity or 0.0, sample))
    return sorted(ranked)


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    text, *authors = map(Path, sys.argv[1:])
    try:
        for perplexity, author in rank_authors(text.read_text(encoding="utf-8"), authors):
            print(f"{perplexity:8.1f}  {author.stem}")
    except (PredictorError, OSError, UnicodeError) as error:
        sys.exit(str(error))
