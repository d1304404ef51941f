"""Tune RoBERTa to tag slips of grammar: plugins/mixing/neural/tagging/adapter.npz.

    python -m scripts.grammar.build_adapter SHARED MODEL

MODEL is the folder of roberta-base. Only its first layers are used, and only a low-rank change to
the last of those is learnt (LoRA; Hu and others, 2021), which is small enough to ship. It
needs a processor with bfloat16 arithmetic to be quick.
"""

import argparse
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path

import numpy as np
import torch
from safetensors.torch import load_file
from tokenizers import Tokenizer
from torch.nn import functional

from plugins.checkers.grammar.tags import TAGS
from plugins.mixing.neural.tagging.adapter import AS_PLAIN, END, FILE, MOST_PIECES, PADDING, START
from predictor.hooks import Array
from scripts.grammar import slips, texts
from scripts.grammar.batches import IGNORED, Schedule, batches, mixed, padded, quantized
from scripts.grammar.texts import Example

LAYERS, FROZEN, RANK = 9, 5, 8
WIDTH, HEADS = 768, 12
MATRICES = (
    *("attention.self.query", "attention.self.key", "attention.self.value"),
    *("attention.output.dense", "intermediate.dense", "output.dense"),
)
TOKENS, BATCH, LEARNING_RATE = 2_400_000, 400, 1.2e-3
SLIP_RATE = 0.11


class Network(torch.nn.Module):  # type: ignore[misc]
    """A word's tag comes from the states of its first piece, and of the piece before that."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        tensors = load_file(folder / "model.safetensors")
        self.base = {name.removeprefix("roberta."): value for name, value in tensors.items()}
        for name, value in self.base.items():
            if name.startswith("encoder") and value.ndim == 2:
                self.base[name] = value.bfloat16()
        self.tuned = [f"encoder.layer.{n}.{m}" for n in range(FROZEN, LAYERS) for m in MATRICES]
        shapes = [self.base[f"{name}.weight"].shape for name in self.tuned]
        self.down = torch.nn.ParameterList(torch.randn(RANK, n) / n**0.5 for _, n in shapes)
        self.up = torch.nn.ParameterList(torch.zeros(n, RANK) for n, _ in shapes)
        self.head = torch.nn.Linear(2 * WIDTH, len(TAGS))
        torch.nn.init.zeros_(self.head.weight)
        self.head.bias.data = torch.tensor([0.0] + [-5.5] * (len(TAGS) - 1))
        self.mean, self.spread = torch.zeros(WIDTH), torch.ones(WIDTH)

    def standardize(self, pieces: torch.Tensor) -> None:
        """A few of RoBERTa's dimensions are huge, and would drown the head's gradient."""
        with torch.no_grad():
            states = self._states(pieces)[pieces > END]
        self.mean, self.spread = states.mean(0), 2 * states.std(0)

    def forward(self, pieces: torch.Tensor, firsts: torch.Tensor) -> torch.Tensor:
        states = (self._states(pieces) - self.mean) / self.spread
        rows = torch.arange(len(pieces))[:, None]
        return self.head(torch.cat([states[rows, firsts - 1], states[rows, firsts]], -1))

    def _states(self, pieces: torch.Tensor) -> torch.Tensor:
        states = self.base["embeddings.word_embeddings.weight"][pieces]
        states = states + self.base["embeddings.position_embeddings.weight"][2:][: pieces.shape[1]]
        states = states + self.base["embeddings.token_type_embeddings.weight"][0]
        states = self._normalized(states, "embeddings")
        mask = (pieces != PADDING)[:, None, None, :]
        with torch.autocast("cpu", torch.bfloat16):
            for layer in range(LAYERS):
                states = self._layer(states, mask, f"encoder.layer.{layer}")
        return states

    def _layer(self, states: torch.Tensor, mask: torch.Tensor, name: str) -> torch.Tensor:
        parts = [self._linear(states, f"{name}.{matrix}") for matrix in MATRICES[:3]]
        query, key, value = (part.unflatten(-1, (HEADS, -1)).transpose(1, 2) for part in parts)
        attended = functional.scaled_dot_product_attention(query, key, value, mask)
        attended = attended.transpose(1, 2).flatten(2)
        states = states + self._linear(attended, f"{name}.attention.output.dense")
        states = self._normalized(states, f"{name}.attention.output")
        hidden = functional.gelu(self._linear(states, f"{name}.intermediate.dense"))
        states = states + self._linear(hidden, f"{name}.output.dense")
        return self._normalized(states, f"{name}.output")

    def _linear(self, inputs: torch.Tensor, name: str) -> torch.Tensor:
        outputs = functional.linear(inputs, self.base[f"{name}.weight"], self.base[f"{name}.bias"])
        if name not in self.tuned:
            return outputs
        place = self.tuned.index(name)
        return outputs + inputs @ self.down[place].T @ self.up[place].T

    def _normalized(self, inputs: torch.Tensor, name: str) -> torch.Tensor:
        weight, bias = (self.base[f"{name}.LayerNorm.{part}"] for part in ("weight", "bias"))
        return functional.layer_norm(inputs, (WIDTH,), weight, bias, 1e-5)


class Reader:
    """From examples to the network's inputs."""

    def __init__(self, folder: Path) -> None:
        tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))
        self._pieces = lru_cache(None)(
            lambda text: tokenizer.encode(text, add_special_tokens=False).ids
        )

    def inputs(self, batch: list[Example]) -> tuple[torch.Tensor, torch.Tensor]:
        all_pieces, all_firsts = [], []
        for example in batch:
            pieces, firsts = [START], []
            for word, is_spaced in zip(example.words, example.spaced, strict=True):
                firsts.append(len(pieces))
                pieces += self._pieces(" " * is_spaced + word.translate(AS_PLAIN))[:MOST_PIECES]
            all_pieces.append([*pieces, END])
            all_firsts.append(firsts)
        return torch.tensor(padded(all_pieces, PADDING)), torch.tensor(padded(all_firsts, 1))


def examples(shared: Path, tokens: int) -> Iterator[Example]:
    """Made-up slips, and in the last third real ones among them."""
    scale = 1.3 * tokens / texts.TOKENS  # Some sentences are too short, or too long.
    lines = [*texts.corpus_lines(shared, scale), *texts.technical_lines(shared) * 3]
    injector = slips.Injector(slips.Text(lines), shared, SLIP_RATE)
    made_up = (example for example in injector.examples() if 6 <= len(example.words) <= 40)
    yield from islice(made_up, tokens * 2 // 3 // 20)
    yield from mixed(made_up, texts.real_examples(shared), 0.15)


def train(network: Network, reader: Reader, shared: Path, tokens: int, output: Path) -> None:
    optimizer = torch.optim.AdamW(network.parameters(), betas=(0.9, 0.98), weight_decay=0)
    schedule = Schedule(tokens)
    for step, batch in enumerate(batches(examples(shared, tokens), BATCH)):
        pieces, firsts = reader.inputs(batch)
        if not step:
            network.standardize(pieces)
        labels = torch.tensor(padded([example.labels for example in batch], IGNORED))
        optimizer.param_groups[0]["lr"] = LEARNING_RATE * schedule.pace
        loss = functional.cross_entropy(network(pieces, firsts).flatten(0, 1), labels.flatten())
        optimizer.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        optimizer.step()
        schedule.count(batch, loss.item())
        if step % 50 == 10 or schedule.is_done:
            schedule.report()
            np.savez_compressed(output, allow_pickle=False, **stored(network))
        if schedule.is_done:
            return


def stored(network: Network) -> dict[str, Array]:
    """A matrix's change is `up.T @ down`. The head takes in the standardizing."""
    weight = network.head.weight / network.spread.repeat(2)
    bias = network.head.bias - weight @ network.mean.repeat(2)
    arrays = {
        "layers": np.array(LAYERS),
        "tags": np.array(TAGS),
        "head.weight": weight.detach().numpy().astype(np.float16),
        "head.bias": bias.detach().numpy(),
    }
    for name, down, up in zip(network.tuned, network.down, network.up, strict=True):
        arrays |= quantized(f"{name}.down", down.detach().numpy(), 63)
        arrays |= quantized(f"{name}.up", up.detach().numpy().T, 63)
    return arrays


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("model", type=Path)
    parser.add_argument("--tokens", type=int, default=TOKENS, help="how many to train on")
    parser.add_argument("--output", type=Path, default=FILE)
    args = parser.parse_args()
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    train(Network(args.model), Reader(args.model), args.shared, args.tokens, args.output)


if __name__ == "__main__":
    main()
