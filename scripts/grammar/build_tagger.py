"""Train the small tagger, which needs no extra: plugins/checkers/grammar/tagger.npz.

    python -m scripts.grammar.build_tagger SHARED

It is a two-layer LSTM that reads each sentence both ways. Its word vectors start from those of the
corrector's gap-filling network. It needs a processor with bfloat16 arithmetic to be quick.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path

import numpy as np
import torch
from torch.nn import functional

from plugins.checkers.grammar.features import features_of
from plugins.checkers.grammar.tags import TAGS
from predictor import paths
from predictor.hooks import OBJECT, Array
from predictor.ngrams.model import Model
from predictor.spelling.ranking import cloze
from scripts.grammar import slips, texts
from scripts.grammar.batches import IGNORED, Schedule, batches, mixed, padded, quantized
from scripts.grammar.texts import Example

TAGGER = Path(__file__).parents[2] / "plugins/checkers/grammar/tagger.npz"
WORDS, EMBEDDING, INPUT, HIDDEN = 14_000, 40, 64, 96
EDGE, UNKNOWN = 0, 1  # The first two rows. An edge stands at each end of a sentence.
TOKENS, BATCH, LEARNING_RATE = 60_000_000, 1500, 4e-3
SLIP_RATE = 0.09


class Network(torch.nn.Module):  # type: ignore[misc]
    """The same steps as the plugin's `SmallTagger`."""

    def __init__(self, vectors: Array, traits: int) -> None:
        super().__init__()
        self.words = torch.nn.Embedding.from_pretrained(torch.tensor(vectors), False, sparse=True)
        self.widen = torch.nn.Linear(EMBEDDING, INPUT, bias=False)
        self.traits = torch.nn.Embedding(traits, INPUT)
        torch.nn.init.normal_(self.traits.weight, std=0.2)
        self.lstm = torch.nn.LSTM(INPUT, HIDDEN, 2, batch_first=True, bidirectional=True)
        self.head = torch.nn.Linear(2 * HIDDEN, len(TAGS))
        self.head.bias.data = torch.tensor([0.0] + [-5.5] * (len(TAGS) - 1))

    def forward(self, rows: torch.Tensor) -> torch.Tensor:
        inputs = self.widen(self.words(rows[..., 0])) + self.traits(rows[..., 1:]).sum(2)
        with torch.autocast("cpu", torch.bfloat16):
            states, _ = self.lstm(inputs)
        return self.head(states[:, 1:].float())


class Reader:
    """From examples to the rows of each token's word and traits."""

    def __init__(self, text: slips.Text) -> None:
        counts: Counter[str] = Counter({OBJECT: len(text.words)})
        traits = set()
        for form, count in zip(text.forms, np.bincount(text.words).tolist(), strict=False):
            key, *others = features_of(form)
            counts[key] += count if form.islower() or len(form) == 1 else count // 4  # Few names.
            traits.update(others)
        self.keys = ["<edge>", "<unknown>", *(key for key, _ in counts.most_common(WORDS - 2))]
        self.traits = ["<edge>", "<unknown>", *sorted(traits)]
        self._key_rows = {key: row for row, key in enumerate(self.keys)}
        self._trait_rows = {trait: row for row, trait in enumerate(self.traits)}
        self._rows = lru_cache(None)(self._look_up)

    def _look_up(self, word: str) -> list[int]:
        key, *traits = features_of(word)
        trait_rows = [self._trait_rows.get(trait, UNKNOWN) for trait in traits]
        return [self._key_rows.get(key, UNKNOWN), *trait_rows]

    def inputs(self, batch: list[Example]) -> torch.Tensor:
        longest = max(len(example.words) for example in batch)
        rows = np.full((len(batch), longest + 2, 4), EDGE)
        for line, example in zip(rows, batch, strict=True):
            line[1 : len(example.words) + 1] = list(map(self._rows, example.words))
        return torch.tensor(rows)


def first_vectors(keys: list[str]) -> Array:
    """The principal components of the gap-filling network's two vectors for each word."""
    model = Model.load(paths.DEFAULT_MODEL)
    arrays = model.plugin_data(cloze.NAME)
    numbers = {key: number for number, key in enumerate(model.vocabulary.keys)}
    rows = arrays["rows"][[numbers.get(key, 0) for key in keys]]
    parts = [arrays[f"{n}s"][rows] * arrays[f"{n}_scales"][rows, None] for n in ("input", "output")]
    vectors = np.hstack([(part - part.mean(0)) / part.std() for part in parts])
    _, _, axes = np.linalg.svd(vectors, full_matrices=False)
    components = vectors @ axes[:EMBEDDING].T
    components /= components.std()
    components += np.random.default_rng(0).normal(0, 0.1, components.shape)
    result: Array = components.astype(np.float32)
    return result


def examples(text: slips.Text, shared: Path, tokens: int) -> Iterator[Example]:
    """Made-up slips, and towards the end real ones among them."""
    injector = slips.Injector(text, shared, SLIP_RATE)
    made_up = (example for _ in range(10) for example in injector.examples())
    sentences = tokens * (len(text.bounds) - 1) // len(text.words)
    yield from islice(made_up, sentences * 9 // 10)
    yield from mixed(made_up, texts.real_examples(shared), 0.03)


def train(network: Network, reader: Reader, all_examples: Iterator[Example], tokens: int) -> None:
    sparse, *dense = network.parameters()
    optimizers = [
        torch.optim.SparseAdam([sparse], betas=(0.9, 0.99)),
        torch.optim.AdamW(dense, betas=(0.9, 0.99), weight_decay=0.02, fused=True),
    ]
    schedule = Schedule(tokens)
    for step, batch in enumerate(batches(all_examples, BATCH)):
        labels = padded([[*example.labels, IGNORED] for example in batch], IGNORED)
        logits = network(reader.inputs(batch))
        loss = functional.cross_entropy(logits.flatten(0, 1), torch.tensor(labels).flatten())
        network.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(dense, 0.5)
        for optimizer, scale in zip(optimizers, (3, 1), strict=True):
            optimizer.param_groups[0]["lr"] = scale * LEARNING_RATE * schedule.pace
            optimizer.step()
        schedule.count(batch, loss.item())
        if step % 500 == 100 or schedule.is_done:
            schedule.report()
        if schedule.is_done:
            return


def stored(network: Network, reader: Reader) -> dict[str, Array]:
    arrays = {
        name: np.frombuffer("\n".join(lines).encode(), np.uint8)
        for name, lines in (("keys", reader.keys), ("trait_names", reader.traits), ("tags", TAGS))
    }
    for name, parameter in network.named_parameters():
        values = parameter.detach().numpy()
        if values.ndim == 1:
            arrays[name] = values
        else:
            arrays |= quantized(name, values, 15 if name == "words.weight" else 63)
    return arrays


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--tokens", type=int, default=TOKENS, help="how many to train on")
    parser.add_argument("--output", type=Path, default=TAGGER)
    args = parser.parse_args()
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    scale = min(args.tokens / texts.TOKENS, 1)
    lines = [*texts.corpus_lines(args.shared, scale), *texts.technical_lines(args.shared) * 5]
    text = slips.Text(lines)
    reader = Reader(text)
    network = Network(first_vectors(reader.keys), len(reader.traits))
    train(network, reader, examples(text, args.shared, args.tokens), args.tokens)
    np.savez_compressed(args.output, allow_pickle=False, **stored(network, reader))


if __name__ == "__main__":
    main()
