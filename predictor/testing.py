"""The conformance suite. Call the function for your kind of plugin from one of its tests.

Each raises AssertionError, saying which promise is broken. All the text used is seeded.
"""

import random
import tempfile
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from predictor.checking.checkers import ask, ask_of_source
from predictor.errors import PredictorError
from predictor.hooks import (
    BOS,
    EOS,
    GAP,
    OBJECT,
    PARAGRAPH,
    UNK,
    Array,
    Checker,
    Expert,
    Finding,
    Lexicon,
    Mixin,
    Passage,
    Probe,
    Smoother,
)
from predictor.ngrams.counts import count_thresholds, prune_by_count
from predictor.ngrams.encoding import encode_with
from predictor.ngrams.model import Model
from predictor.ngrams.smoothing import smooth
from predictor.ngrams.table import Table
from predictor.prediction.engine import setup_for
from predictor.prediction.probes import probe_of, runs_around
from predictor.prose.reading import source_of
from predictor.registry import require_kinds
from predictor.text.decoding import read_text
from predictor.training.counting import ShardCounter
from predictor.training.plugin_training import ShardedText, train_plugin
from predictor.training.trainer import train
from predictor.training.workers import Workers

__all__ = ["check_checker", "check_mixin", "check_smoother"]
_TOLERANCE = 1e-4


def check_smoother(smoother: Smoother, *, seed: int = 0) -> None:
    """At orders 1 to 5, on rich and degenerate text, pruned or not, open vocabulary or closed."""
    for case, model, probe in _models(seed):
        for minimum in ((1,), (1, 1, 2), (1, 3)):
            levels = prune_by_count(model.counts("corpus1"), count_thresholds(minimum, model.order))
            try:
                table = smooth(levels, model.vocabulary, smoother.shares, set())
            except ValueError as error:
                raise AssertionError(f"{error} ({case})") from error
            _check_table(table, probe, smoother.normalized, f"{case}, minimum counts {minimum}")


def _check_table(table: Table, words: Array, normalized: bool, case: str) -> None:
    batch = table.probabilities(words)
    for place in map(int, np.flatnonzero(words != BOS)):
        for length in range(min(place, table.order - 1), -1, -1):
            history = words[place - length : place].tolist()
            whole = table.distribution(history)
            _check_distribution(whole, normalized, f"{case}, after {history}")
            if length == min(place, table.order - 1):
                _check_agreement(whole[words[place]], batch[place], f"{case}, after {history}")


def check_mixin(mixin: Mixin, *, seed: int = 0, home: Path | None = None) -> None:
    """Trains the plugin on seeded text, then reads a document that has new words in it.

    `home` is a folder with whatever files of the user's the plugin reads.
    """
    rng = random.Random(seed)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        model = _trained(folder, _text(rng, 600), order=3)
        data = _plugin_data(mixin, model, folder)
        lexicon = Lexicon(model.vocabulary)
        setup, _ = setup_for(mixin, lexicon, data, home or folder)
        loaded = mixin.load(setup)
        document = encode_with(model.vocabulary, _text(rng, 12) * 2).astype(np.int64)
        inside = np.flatnonzero(document > 2)
        document[inside[::9]], document[inside[4::23]] = lexicon.add("Newcomer"), UNK
        for expert in [loaded] if isinstance(loaded, Expert) else [e for _, e in loaded.values()]:
            _check_expert(expert, document, rng, len(lexicon))
            _check_replacements(expert, document, rng, len(lexicon))
            if type(expert).reader is not Expert.reader:
                _check_reader(expert, lexicon, rng)


def _plugin_data(mixin: Mixin, model: Model, folder: Path) -> Mapping[str, Array]:
    words = encode_with(model.vocabulary, read_text(folder / "corpus.txt"))
    np.save(folder / "words.npy", words)
    frequency = np.bincount(words, minlength=len(model.vocabulary))
    counter = ShardCounter(Workers(1 << 30, jobs=1), folder)
    text = ShardedText("corpus", 1.0, frequency, [folder / "words.npy"], counter)
    model.save_companion("plugin", train_plugin(mixin, model.vocabulary, [text]))
    return model.plugin_data("plugin")


def _check_expert(expert: Expert, document: Array, rng: random.Random, size: int) -> None:
    def agrees(written: Array, word: int, probe: Probe, at: int, case: str) -> None:
        whole, strength = expert.predict(written)
        batch, strengths = expert.score(document, probe)
        factors = expert.factors(written, np.array([word, UNK, size - 1]))
        _require(factors.shape == (3,), f"not a factor for each word ({case})")
        _check_distribution(factors, False, f"factors, {case}")
        _require(0 <= strength < np.inf, f"strength is {strength} ({case})")
        _check_agreement(strength, np.broadcast_to(strengths, len(batch))[at], f"strength, {case}")
        if strength:
            _require(len(whole) <= size, f"more probabilities than words ({case})")
            _check_distribution(whole, True, f"predict, {case}")
            _check_agreement(whole[word] if word < len(whole) else 0, batch[at], case)

    places = np.flatnonzero(document != BOS).tolist()
    rng.shuffle(places)  # Out of order, as when the text is edited.
    for place in places:
        itself = Probe(document, np.arange(len(document)))
        agrees(document[:place], document[place], itself, place, f"word {place}")
        start = min(np.flatnonzero(document[:place] == BOS)[-1], max(place - 8, 0))
        run = np.array([GAP, *document[start:place], rng.randrange(3, size)])
        other = Probe(run, np.maximum(np.arange(place - len(run), place) + 1, 0))
        agrees(document[:place], run[-1], other, -1, f"another word in place {place}")


def _check_replacements(expert: Expert, document: Array, rng: random.Random, size: int) -> None:
    """The corrector's batch: short runs out of order, in which one or two words replace others."""
    inside = np.flatnonzero((document[:-1] > EOS) & (document[1:] > EOS)).tolist()
    places = np.array([inside[0], inside[-1], *rng.choices(inside, k=40)])
    spans = np.array(rng.choices([1, 1, 2], k=len(places)))
    first, second = (np.array(rng.choices(range(3, size), k=len(places))) for _ in range(2))
    second[(spans == 2) | (first % 3 > 0)] = GAP
    runs = runs_around(document, places, spans, first, second)
    batch, strengths = expert.score(document, probe_of(runs, places, spans))
    _require(len(batch) == runs.size, "not a probability for each word (replacements)")
    asked = (runs != GAP) & (runs != BOS)
    votes = (batch * strengths).reshape(runs.shape)
    _check_distribution(votes[asked], False, "replacements")
    for row, place in enumerate(places):
        one = slice(row, row + 1)
        alone, strength = expert.score(document, probe_of(runs[one], places[one], spans[one]))
        case = f"a replacement in place {place}"
        _check_agreement((alone * strength)[asked[row]], votes[row, asked[row]], case)


def _check_reader(expert: Expert, lexicon: Lexicon, rng: random.Random) -> None:
    """As on a screen: the reader has a thread of its own, and the text is typed and edited."""
    text, long = _text(rng, 2), _text(rng, 200)
    odd = ["", " ", "\r\n", "“", "Ça 😀 \0\t", "ba" * 2000 + " ", long, long.partition("\n")[2]]
    with ThreadPoolExecutor(1) as thread:
        reader = thread.submit(expert.reader).result()

        def read(text: str) -> Callable[[], Array]:
            size = len(lexicon)
            probabilities = np.full(size, 1 / size, np.float32)
            probabilities.flags.writeable = False
            reading = thread.submit(reader.read, text, probabilities).result()
            _require(len(lexicon) == size, "a reader added to the lexicon")
            words = np.arange(size + 1)  # The last is a word that has turned up since.
            for prefix in ("", "b", "Ba"):
                factors = reading.factors(prefix, words)
                case = f"reading {text[-20:]!r}, then {prefix!r}"
                _require(factors.shape == words.shape, f"not a factor for each word ({case})")
                _check_distribution(factors, False, case)
                _check_agreement(reading.factors(prefix, words[::-3]), factors[::-3], case)
            return lambda: reading.factors("", words)

        first = read(f"{text}ba ")
        expected = first().copy()
        for other in [*odd, text, f"{text}ba be "]:
            read(other)
            chances = thread.submit(reader.fork, other, ["ba", " be", ","]).result()
            if chances is not None:
                _require(chances.shape == (3,), "not a probability for each piece (fork)")
                _require(((chances >= 0) & (chances <= 1)).all(), "not probabilities (fork)")
        _require(np.array_equal(first(), expected), "a reading changed after it was given")
        again = read(f"{text}ba ")()
        # A network's arithmetic varies a little with how much it reads at once.
        close = np.isclose(again, expected, rtol=0.5, atol=1e-6).mean() > 0.95
        _require(close, "a text was read differently after other texts and forks")


def check_checker(checker: Checker, sample: str) -> None:
    """`sample` is a paragraph in which it finds something. It is given alone and among odd text."""
    odd = ["", " \r\n", OBJECT, "İß ﬁ e\u0301 😀 “\0”", "ba" * 2000]
    texts = [sample, *odd, *(f"{each} {sample}" for each in odd), PARAGRAPH.join([*odd, sample])]
    passages = [Passage(text + PARAGRAPH) for text in texts]
    _require(hasattr(checker, "name"), "it has no name")
    try:
        require_kinds(type(checker))
        found = [_findings(checker, passage) for passage in passages]
        # As on a screen: on a thread of its own, and in another order.
        with ThreadPoolExecutor(1) as thread:
            again = list(thread.map(partial(_findings, checker), reversed(passages)))
    except (PredictorError, TypeError, ValueError) as error:
        raise AssertionError(str(error)) from error
    _require(found[0], "it found nothing in the sample, and so was not tested")
    _require(again[::-1] == found, "a passage got other findings after other passages")
    for finding in [*checker.check(passages[0]), *checker.check_source(source_of(sample, ""))]:
        _require(finding.message, f"the finding for {finding.original!r} has no message")


def _findings(checker: Checker, passage: Passage) -> list[Finding]:
    return ask(checker, passage) + ask_of_source(checker, source_of(passage.text, passage.name))


def _check_distribution(whole: Array, normalized: bool, case: str) -> None:
    _require(np.isfinite(whole).all() and whole.min() >= 0, f"NaN, infinity or below 0 ({case})")
    total = whole.sum(dtype=np.float64)
    _require(not normalized or abs(total - 1) < _TOLERANCE, f"sums to {total}, not 1 ({case})")


def _check_agreement(whole: object, batch: object, case: str) -> None:
    close = np.allclose(np.asarray(whole), np.asarray(batch), rtol=10 * _TOLERANCE, atol=1e-9)
    _require(close, f"{whole} alone, but {batch} in a batch ({case})")


def _require(condition: object, message: str) -> None:
    if not condition:
        raise AssertionError(message)


def _models(seed: int) -> Iterator[tuple[str, Model, Array]]:
    rng = random.Random(seed)
    corpora = {"varied": _text(rng, 600), "three words": "ba be bi", "one line": "ba be ba\n" * 500}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for name, text in corpora.items():
            for order in range(1, 6):
                closed = rng.random() < 0.3
                model = _trained(
                    Path(tempfile.mkdtemp(dir=folder)), text, order=order, closed=closed
                )
                probe = "\n".join([*text.split("\n")[:2], _text(rng, 2), "ba unheard be"])
                case = f"{name}, order {order}, {'closed' if closed else 'open'} vocabulary"
                yield case, model, encode_with(model.vocabulary, probe)


def _trained(folder: Path, text: str, **options: object) -> Model:
    (folder / "corpus.txt").write_text(text, encoding="utf-8")
    # Witten-Bell has nothing to estimate, so training gives no notices.
    train(folder / "corpus.txt", folder / "test.model", smoothing="witten-bell", **options)
    return Model.load(folder / "test.model")


def _text(rng: random.Random, sentences: int) -> str:
    """Skewed like real text, each word depending on the one before."""
    words = [a + b + c for c in ("", *"nrstl") for a in "bdgkmp" for b in "aeiou"]
    skew, lines = [rank**-1.3 for rank in range(1, len(words) + 1)], []
    for _ in range(sentences):
        places = [0]
        for step in rng.choices(range(len(words)), skew, k=rng.randint(1, 9)):
            places.append((places[-1] % 4 * 2 + step) % len(words))
        lines.append(" ".join(words[place] for place in places[1:]) + "\n")
    return "".join(lines)
