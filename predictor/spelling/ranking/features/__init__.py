"""Everything that tells for or against a proposed change, as named columns of numbers.

A column has a value for each proposal. "Old" is what is written, and "new" what is proposed.
The trained ranker finds its columns by these names, so renaming one needs a new ranker.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from predictor.ngrams.arrays import Array, run_starts
from predictor.ngrams.vocabulary import UNK
from predictor.sounds.search import SoundSearch
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.evidence import Evidence
from predictor.spelling.ranking.context_models import ContextModels
from predictor.spelling.ranking.features.fit import fit_features
from predictor.spelling.ranking.features.letters import LetterFeatures
from predictor.spelling.ranking.features.setting import setting_features

Columns = dict[str, Array]
_LETTER_WEIGHT = 0.8
_MOST_LEAD = 20


class Features:
    def __init__(self, dictionary: Dictionary, sounds: SoundSearch, models: ContextModels) -> None:
        self._models = models
        self._letters = LetterFeatures(dictionary, sounds)

    def of(
        self, passage: PassageArrays, evidence: Evidence, proposals: Proposals, context: Array
    ) -> Columns:
        """`context` is the passage's word numbers, with any changes already settled."""
        columns = self._letters.of(passage, proposals)
        columns |= {name: values[proposals.place] for name, values in evidence.items()}
        columns |= setting_features(passage, proposals, context, self._models)
        columns |= fit_features(passage, proposals, context, self._models)
        # <unk> stands for every unknown word, so this one must still pay to be spelt out.
        is_unknown = passage.numbers[proposals.place] == UNK
        spelling_out = is_unknown * _LETTER_WEIGHT * columns["letter_cost"]
        channel_log_odds = columns["gain_mixture"] - proposals.cost + spelling_out
        network_surplus = columns["gain_cloze"] - columns["gain_mixture"]
        both_log_odds = channel_log_odds + np.where(columns["has_cloze"], network_surplus / 2, 0)
        depths = [columns[f"new_depth_{side}"] for side in ("left", "right", "beyond")]
        return columns | {
            # The noisy channel's log odds of the change: the mixture's gain less the edit's cost.
            "odds": channel_log_odds,
            # The same, with half of the gain taken from the network.
            "both_odds": both_log_odds,
            # How far the change is ahead of its best rival, by each of those.
            "lead": _lead(channel_log_odds, proposals.place),
            "both_lead": _lead(both_log_odds, proposals.place),
            # How far it is ahead by the network alone.
            "cloze_lead": _lead(columns["new_cloze"] - proposals.cost, proposals.place),
            # By the next word, by the largest component, and by the n-grams on record.
            "right_lead": _lead(columns["new_right"], proposals.place),
            "table_lead": _lead(columns["new_table"] - proposals.cost, proposals.place),
            "depth_lead": _lead(np.sum(depths, axis=0, dtype=float), proposals.place),
            # By its sound, and by the channel.
            "sound_lead": _lead(-columns["sound_cost"], proposals.place),
            "cost_lead": _lead(-proposals.cost, proposals.place),
            # How many changes are proposed for the place.
            "rivals": np.bincount(proposals.place)[proposals.place],
        }


def _lead(scores: Array, places: Array) -> Array:
    """Each score less the best of the others for the same place."""
    order = np.lexsort((-scores, places))
    ranked = scores[order]
    is_best = run_starts(places[order])
    is_last = np.append(is_best[1:], True)
    best = ranked[is_best][np.cumsum(is_best) - 1]
    runner_up = np.where(is_last, -np.inf, np.roll(ranked, -1))
    best_rival = np.where(is_best, runner_up, best)
    lead = np.empty(len(scores))
    lead[order] = ranked - best_rival
    return lead.clip(-_MOST_LEAD, _MOST_LEAD)


def as_matrix(columns: Mapping[str, Array], names: Sequence[str]) -> Array:
    """A row for each proposal, and a column for each name."""
    by_column = np.array([columns[name] for name in names], np.float32)
    return np.ascontiguousarray(by_column.T)
