"""Everything that tells for or against a proposed change, as named columns of numbers."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import OSA

from predictor.hooks import Probe
from predictor.ngrams.arrays import Array, run_starts
from predictor.ngrams.vocabulary import BOS, UNK
from predictor.prediction.engine import Engine
from predictor.prediction.mixture import weighted
from predictor.spelling.candidates import NONE
from predictor.spelling.knowledge import Knowledge, sound_key
from predictor.spelling.passage import Passage
from predictor.spelling.proposals import CHANGE, Proposals, logs
from predictor.spelling.topicality import NO_EVIDENCE, Topicality

VECTORS = "lsa"  # The word vectors in the model, whether or not that plugin is mixed in.
Columns = dict[str, Array]
_ENDINGS = ("", "s", "es", "d", "ed", "ing", "e", "r", "er", "n", "ly", "y")
_PAIR = (
    *("edits", "same_start", "same_end", "homophone", "same_sound", "apostrophe", "inflection"),
    *("meant", "confusions", "length", "growth", "new_size", "letter_cost", "new_letter_cost"),
    *("derived", "shorter_part", "possessive", "ascii"),
)


class Witness:
    """Gathers the evidence. `table` is the component with the most n-grams."""

    def __init__(self, engine: Engine, knowledge: Knowledge) -> None:
        self._mixture, self._knowledge = engine.mixture, knowledge
        self._vocabulary = engine.model.vocabulary
        self._components = len(engine.tables)
        name = max(engine.tables, key=lambda name: sum(engine.model.sizes[name]))
        self.table, self._table_row = engine.tables[name], list(engine.tables).index(name)
        self._frequency = np.log(self._vocabulary.frequency + 1e-9)
        self._frequency[[UNK, BOS]] = -25, 0
        self._topicality = Topicality(engine.model.plugin_data(VECTORS), len(self._vocabulary))
        self._pair = lru_cache(maxsize=100_000)(self._describe_pair)
        self._word = lru_cache(maxsize=100_000)(self._describe_word)

    def replacement(self, first: int, second: int) -> str:
        keys = self._vocabulary.keys
        return keys[first] if second == NONE else f"{keys[first]} {keys[second]}"

    def gather(self, passage: Passage, proposals: Proposals, context: Array) -> Columns:
        """`context` is the passage's word numbers, with any changes already settled."""
        columns = self._spelling(passage, proposals) | self._setting(passage, proposals, context)
        # Rival proposals share the words as written.
        _, distinct, back = np.unique(
            proposals.place * 2 + proposals.span, return_index=True, return_inverse=True
        )
        both = proposals + proposals[distinct].as_written(passage.numbers)
        for name, values in self._fit(both, context, passage).items():
            new, old = values[: len(proposals)], values[len(proposals) :][back]
            columns |= {f"new_{name}": new, f"old_{name}": old, f"gain_{name}": new - old}
        for name in ("topic", "closest"):
            least = np.minimum(columns[f"new_{name}"], columns[f"old_{name}"])
            columns[f"gain_{name}"] *= least > NO_EVIDENCE
        unknown = passage.numbers[proposals.place] == UNK
        odds = columns["gain_mixture"] - proposals.cost + unknown * columns["letter_cost"] * 0.8
        rivals = np.bincount(proposals.place)[proposals.place]
        return columns | {"odds": odds, "lead": _lead(odds, proposals.place), "rivals": rivals}

    def _fit(self, proposals: Proposals, context: Array, passage: Passage) -> Columns:
        """How well the words fit: in all, after what precedes, and before what follows."""
        windows = proposals.windows(context)
        width, runs = windows.shape[1], windows.ravel()
        probe = Probe(runs, np.repeat(passage.first_copy[proposals.place], width))
        chances, strengths = self._mixture.opinions(passage.numbers, probe)
        # Weights that followed the text would learn to expect its errors.
        weights = self._mixture.weights[:, None]
        mixed = logs(weighted(chances, strengths, weights), windows)
        plugins = slice(self._components if len(chances) > self._components else 0, None)
        shares = strengths[plugins] * weights[plugins] + 1e-12
        second = logs((shares * chances[plugins]).sum(0) / shares.sum(0), windows)
        depth = self.table.depths(runs).reshape(windows.shape)
        rows, after = np.arange(len(windows)), CHANGE + 1 + (proposals.second != NONE)
        topic, closest = self._topicality.of(proposals.first, proposals.place, context)
        return {
            "topic": topic,
            "closest": closest,
            "mixture": mixed[:, CHANGE:].sum(1),
            "left": mixed[:, CHANGE],
            "right": mixed[rows, after],
            "table": logs(chances[self._table_row], windows)[:, CHANGE:].sum(1),
            "plugins": second[:, CHANGE:].sum(1),
            "plugins_right": second[rows, after],
            "depth_left": depth[:, CHANGE],
            "depth_inside": depth[rows, after - 1],
            "depth_right": depth[rows, after],
            "depth_beyond": depth[rows, after + 1],
            "frequency": np.minimum(
                self._frequency[proposals.first], self._frequency[windows[rows, after - 1]]
            ),
            "context": mixed[:, CHANGE:].sum(1) - self._frequency[proposals.first].clip(-18),
            "capital_rate": self._vocabulary.capital_rate[proposals.first],
        }

    def _setting(self, passage: Passage, proposals: Proposals, context: Array) -> Columns:
        place, last = proposals.place, proposals.place + proposals.span - 1
        before, after = place - 1, np.minimum(last + 1, len(context) - 1)
        numbers = passage.numbers
        uses = np.bincount(numbers, minlength=len(self._vocabulary))
        # The word's part of the text, against its part of the corpus: what the text is about.
        expected = len(numbers) * self._vocabulary.frequency + 0.3
        return {
            "cost": proposals.cost,
            "span": proposals.span,
            "doubled": (proposals.span > 1) & (proposals.first == numbers[place]),
            "known": passage.known[place] & passage.known[last],
            "size": np.maximum(passage.level[place], passage.level[last]),
            "case": passage.case[place],
            "last_case": passage.case[last],
            "case_before": np.where(passage.is_word[before], passage.case[before], -1),
            "case_after": np.where(passage.is_word[after], passage.case[after], -1),
            "frequency_before": self._frequency[context[before]],
            "frequency_after": self._frequency[context[after]],
            "touched_before": passage.touches(place, -1),
            "touched_after": passage.touches(last, 1) * (1 + passage.touches(after, 1)),
            "strangeness": passage.strangeness[place],
            "repeats": np.minimum(passage.uses[place] - 1, 4),
            "pair_repeats": np.minimum(passage.pair_uses[place] - 2, 4),
            "topical": (passage.uses[place] - 1)
            / expected[numbers[place]].clip(max=np.where(numbers[place], np.inf, 0.3)),
            "new_topical": uses[proposals.first] / expected[proposals.first],
        }

    def _spelling(self, passage: Passage, proposals: Proposals) -> Columns:
        rows = zip(
            *(
                a.tolist()
                for a in (proposals.place, proposals.span, proposals.first, proposals.second)
            ),
            strict=True,
        )
        described = [
            self._pair(
                " ".join(passage.keys[place : place + span]), self.replacement(first, second)
            )
            for place, span, first, second in rows
        ]
        return dict(
            zip(_PAIR, np.array(described, np.float32).reshape(-1, len(_PAIR)).T, strict=True)
        )

    def _describe_word(self, word: str) -> tuple[int, float, int]:
        return sound_key(word), self._knowledge.letter_cost(word), self._knowledge.level(word)

    def _describe_pair(self, old: str, new: str) -> tuple[float, ...]:
        knowledge = self._knowledge
        (old_sound, old_letters, old_size), (new_sound, new_letters, new_size) = (
            self._word(old),
            self._word(new),
        )
        stem = next(
            (n for n, (a, b) in enumerate(zip(old, new, strict=False)) if a != b),
            min(len(old), len(new)),
        )
        return (
            OSA.distance(old, new),
            old[0] == new[0],
            old[-1] == new[-1],
            new in knowledge.homophones(old),
            old_sound == new_sound,
            (old.replace("'", "") == new.replace("'", "")) * (len(new) - len(old)),
            stem > 2 and old[stem:] in _ENDINGS and new[stem:] in _ENDINGS,
            knowledge.is_listed(old, new),
            knowledge.confusions(old, new),
            len(old),
            len(new) - len(old),
            new_size,
            old_letters,
            old_letters - new_letters,
            old_size > 70 and knowledge.is_derived(old),
            min(map(len, max(old, new, key=lambda words: " " in words).split())),
            new.endswith("'s") - old.endswith("'s"),
            old.isascii(),
        )


def _lead(odds: Array, places: Array) -> Array:
    """How far each proposal is ahead of its best rival for the same place."""
    order = np.lexsort((-odds, places))
    starts = run_starts(places[order])
    ranked = odds[order]
    top = ranked[starts][np.cumsum(starts) - 1]
    runner_up = np.where(np.append(starts[1:], True), ranked - 20, np.roll(ranked, -1))
    lead = np.empty(len(odds))
    lead[order] = ranked - np.where(starts, runner_up, top)
    return lead.clip(-20, 20)


def as_matrix(columns: Mapping[str, Array], names: list[str]) -> Array:
    return np.column_stack([columns[name].astype(np.float32) for name in names])
