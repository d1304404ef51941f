"""Put a bag of words back in order, by beam search.

python word_order.py tea of cup a like would I
"""

import sys

from predictor import Predictor

BEAM = 200


def unscramble(predictor: Predictor, bag: list[str]) -> str:
    beam: list[tuple[list[str], list[str]]] = [([], bag)]
    for _ in bag:
        longer = [
            ([*placed, word], left[:n] + left[n + 1 :])
            for placed, left in beam
            for n, word in enumerate(left)
            if word not in left[:n]
        ]
        # The words still to place follow as they are. So every candidate pays for all of them,
        # and the common words are not simply used up first.
        lines = [f"{' '.join(placed)} {' '.join(left) or '.'}" for placed, left in longer]
        scores = predictor.score_lines(lines)
        beam = [longer[n] for n in sorted(range(len(longer)), key=lambda n: -scores[n])[:BEAM]]
    return " ".join(beam[0][0])


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    print(unscramble(Predictor(), " ".join(sys.argv[1:]).split()))
