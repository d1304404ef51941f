"""Train the corrector's gap-filling network: lexicons/en/english.cloze.model.

    python -m scripts.build_cloze SHARED WORK

It learns to tell each word from random ones (noise-contrastive estimation; Gutmann and Hyvärinen,
2010), and from the words that it could be mistyped as.
"""

import argparse
import math
from collections import defaultdict
from pathlib import Path

import numpy as np
import torch
from torch.nn.functional import softplus

from predictor import paths
from predictor.ngrams.arrays import Array
from predictor.ngrams.encoding import encode_with
from predictor.ngrams.model import Model
from predictor.ngrams.vocabulary import SPECIAL, UNK, Vocabulary
from predictor.spelling.candidates.search import NONE, Candidates
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import english
from predictor.spelling.ranking import cloze
from predictor.text.sources import read_blocks
from scripts import english_corpus

OWN_ROWS, FUNCTION_WORDS = 32_000, 200  # The commonest tokens.
INPUT, HIDDEN, OUTPUT = 64, 320, 96
BATCH, NOISE, RIVALS = 4096, 96, 3
LEARNING_RATE, WARM_UP = 0.005, 150
COMMON = 4e-4  # Commoner words are sampled less, as in word2vec.
MASKED = 0.03  # The share of the context read as <unk>, since real text has more unknown words.
# How many times each source is read. Edited and technical writing is nearest to what is checked.
PASSES = {"docs": 3.0, "prose-blog": 3.0, "prose-simplewiki": 1.0, "prose": 1.5, "story": 1.0}
OTHER_PASSES, NOISY_PASSES = 0.8, 0.3


class Network(torch.nn.Module):  # type: ignore[misc]
    """The same steps as predictor.spelling.cloze.Cloze."""

    def __init__(self, rows: int) -> None:
        super().__init__()
        self.inputs = torch.nn.Parameter(0.1 * torch.randn(rows, INPUT))
        self.outputs = torch.nn.Parameter(0.02 * torch.randn(rows, OUTPUT + 1))  # Last: the bias.
        self.first = torch.nn.Linear((2 * cloze.SIDE + 1) * INPUT, HIDDEN)
        self.second = torch.nn.Linear(HIDDEN, HIDDEN)
        self.last = torch.nn.Linear(HIDDEN, OUTPUT)
        self.topic = torch.nn.Linear(INPUT, OUTPUT)

    def forward(self, near: torch.Tensor, content: torch.Tensor) -> torch.Tensor:
        counted = (content != cloze.NOTHING).float()
        shares = counted / (counted.sum(1, keepdim=True) + 1).sqrt()
        vectors = _rows_of(self.inputs, torch.hstack([near, content]))
        in_order, topical = vectors.split([2 * cloze.SIDE, 2 * cloze.TOPIC_SIDE], 1)
        topic = (shares[:, :, None] * topical).sum(1)
        hidden = self.first(torch.hstack([in_order.flatten(1), topic])).relu()
        hidden = hidden + self.second(hidden).relu()
        gaps = self.last(hidden) + self.topic(topic)
        return torch.hstack([gaps, torch.ones(len(gaps), 1)])


def _rows_of(table: torch.Tensor, rows: torch.Tensor) -> torch.Tensor:
    return table.index_select(0, rows.flatten()).view(*rows.shape, -1)


def passes_over(source: str) -> float:
    if source in english_corpus.NOISY:
        return NOISY_PASSES
    return next((n for start, n in PASSES.items() if source.startswith(start)), OTHER_PASSES)


def training_text(sources: dict[str, Path], vocabulary: Vocabulary) -> tuple[Array, Array]:
    """All the words, and the places of those to predict, shuffled."""
    rng = np.random.default_rng(0)
    kept = np.sqrt(COMMON / (vocabulary.frequency + 1e-12)).clip(max=1) * vocabulary.is_word
    blocks, places, size = [], [], 0
    for name, path in sources.items():
        for text in read_blocks([path]):
            words = encode_with(vocabulary, text).astype(np.int32)
            times = (kept[words] * passes_over(name) + rng.random(len(words))).astype(int)
            places.append(np.repeat(np.arange(size, size + len(words)), times))
            blocks.append(words)
            size += len(words)
    return np.concatenate(blocks), rng.permutation(np.concatenate(places))


def rows_and_content(model: Model) -> tuple[Array, Array]:
    """Each word's row of vectors, and whether it is a content word."""
    vocabulary = model.vocabulary
    frequency = vocabulary.frequency.copy()
    frequency[: len(SPECIAL)] = 1  # So that each special token's row is its number.
    ranks = np.argsort(np.argsort(-frequency, kind="stable"))
    classes = model.plugin_data("classes")
    class_of = classes[min(name for name in classes if name.endswith("/class"))]
    rows = np.where(ranks < OWN_ROWS, ranks, OWN_ROWS + class_of.astype(int))
    return rows, vocabulary.is_word & (ranks >= FUNCTION_WORDS) & (ranks < OWN_ROWS)


def confusable_words(vocabulary: Vocabulary, counts: Array) -> tuple[Array, Array]:
    """Each word's rivals, one word's after another's, and where each word's begin."""
    numbers = np.flatnonzero(vocabulary.is_word & (counts >= 20)).tolist()
    candidates = Candidates(Dictionary(vocabulary, english(), {}), sounds=None)
    rivals = defaultdict(set)
    options = candidates.of([vocabulary.keys[number] for number in numbers])
    for number, rows in zip(numbers, options, strict=True):
        for other in rows[rows[:, 1] == NONE, 0].astype(int).tolist():
            if counts[other] >= 20:
                rivals[number].add(other)
                rivals[other].add(number)
    # A word with no rival gets itself, which teaches nothing.
    lists = [sorted(rivals[number]) or [number] for number in range(len(vocabulary))]
    return np.concatenate(lists), np.cumsum([0, *map(len, lists)])


def train(words: Array, places: Array, rows: Array, is_content: Array, model: Model) -> Network:
    rng = np.random.default_rng(1)
    counts = np.bincount(words[places], minlength=len(rows))
    log_counts = np.log(counts + 1).astype(np.float32)
    all_rivals, offsets = confusable_words(model.vocabulary, counts)
    degrees = np.diff(offsets)
    surroundings = cloze.Surroundings(rows[words].astype(np.int32), is_content[words])
    network = Network(int(rows.max()) + 1)
    optimizer = torch.optim.AdamW(network.parameters(), betas=(0.9, 0.99), fused=True)
    steps = len(places) // BATCH
    for step in range(steps):
        rate = LEARNING_RATE * min((step + 1) / WARM_UP, 1 - step / steps)
        optimizer.param_groups[0]["lr"] = rate
        batch = np.sort(places[step * BATCH : (step + 1) * BATCH])
        near, content = surroundings.of(batch, np.ones(BATCH, int))
        near[(rng.random(near.shape) < MASKED) & (near >= len(SPECIAL))] = UNK
        right = words[batch, None]
        rivals = all_rivals[offsets[right] + rng.integers(degrees[right], size=(BATCH, RIVALS))]
        noise = words[rng.choice(places, NOISE)]

        gaps = network(torch.tensor(near).long(), torch.tensor(content).long())
        wanted = torch.tensor(rows[np.append(np.hstack([right, rivals]), noise)])
        outputs, noise_outputs = _rows_of(network.outputs, wanted).split(
            [len(wanted) - NOISE, NOISE]
        )
        fits = (outputs.view(BATCH, 1 + RIVALS, -1) * gaps[:, None]).sum(2)
        noise_loss = softplus(math.log(NOISE) - fits[:, 0]).sum()
        noise_loss += softplus(gaps @ noise_outputs.T - math.log(NOISE)).sum()
        # With these weights a pair counts the same from either side, so the odds stay true.
        weights = torch.tensor(np.sqrt(degrees[right] / degrees[rivals]).astype(np.float32))
        prior = torch.tensor(log_counts[rivals] - log_counts[right])
        rival_loss = (weights * softplus(fits[:, 1:] - fits[:, :1] + prior)).sum()
        optimizer.zero_grad()
        ((noise_loss + 2 * rival_loss) / BATCH).backward()
        optimizer.step()
        if step % 200 == 0:
            losses = noise_loss.item() / BATCH, rival_loss.item() / BATCH
            print(f"{step} of {steps}: {losses[0]:.3f} {losses[1]:.3f}", flush=True)
    return network


def stored(network: Network) -> dict[str, Array]:
    """Vectors in 8 bits, each with its own scale."""
    weights = {name: value.detach().numpy() for name, value in network.named_parameters()}
    arrays = {"word_bias": weights["outputs"][:, -1]}
    for name, vectors in (("input", weights["inputs"]), ("output", weights["outputs"][:, :-1])):
        scales = abs(vectors).max(1) / 127
        arrays[f"{name}s"] = np.round(vectors / scales[:, None]).astype(np.int8)
        arrays[f"{name}_scales"] = scales
    for layer in ("first", "second", "last", "topic"):
        arrays[f"{layer}/weight"] = weights[f"{layer}.weight"].T.astype(np.float16)
        arrays[f"{layer}/bias"] = weights[f"{layer}.bias"]
    return arrays


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("work", type=Path)
    args = parser.parse_args()
    torch.manual_seed(0)
    torch.set_flush_denormal(True)  # Adam's averages for rare words would slow it many times.
    model = Model.load(paths.DEFAULT_MODEL)
    sources = english_corpus.prepare(args.shared / "corpus", args.work)
    words, places = training_text(sources, model.vocabulary)
    rows, is_content = rows_and_content(model)
    network = train(words, places, rows, is_content, model)
    by_word = {"rows": rows.astype(np.uint16), "is_content": is_content}
    model.save_companion(cloze.NAME, stored(network) | by_word)


if __name__ == "__main__":
    main()
