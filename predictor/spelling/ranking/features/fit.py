"""How well the old and the new words fit their context."""

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import UNK
from predictor.prediction.mixture import weighted
from predictor.prediction.probes import CHANGE, log_probabilities, probe_of
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.candidates.search import NONE
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.ranking.context_models import ContextModels

_NO_EVIDENCE = -30.0


def fit_features(
    passage: PassageArrays, proposals: Proposals, context: Array, models: ContextModels
) -> dict[str, Array]:
    """Each measure three times: for the new words, for the old, and the gain from old to new."""
    # Rival proposals share their old words, which are scored once.
    gap_keys = proposals.place * 2 + proposals.span
    _, firsts, gap_of = np.unique(gap_keys, return_index=True, return_inverse=True)
    written = proposals[firsts].as_written(passage.numbers)
    both = proposals + written
    measures = _by_ngrams(both, context, passage, models)
    gaps = np.append(gap_of, np.arange(len(written)))
    network, judged = _by_network(both, written, gaps, context, models)

    count = len(proposals)
    # Whether the network can judge both the old and the new, as it can single known words.
    has_cloze = judged[:count] & judged[count:][gap_of]
    columns = {"has_cloze": has_cloze}
    for name, values in (measures | network).items():
        new, old = values[:count], values[count:][gap_of]
        columns[f"new_{name}"] = new
        columns[f"old_{name}"] = old
        columns[f"gain_{name}"] = (new - old) * has_cloze if name in network else new - old
    return columns


def _by_ngrams(
    proposals: Proposals, context: Array, passage: PassageArrays, models: ContextModels
) -> dict[str, Array]:
    runs = proposals.runs(context, passage.owner)
    probe = probe_of(runs, proposals.place, proposals.span)
    # An expert to a row. Weights that followed the text would learn to expect its errors.
    starts = passage.bounds[:-1]
    probabilities, strengths = models.mixture.scores_together(passage.numbers, starts, probe)
    weights = models.mixture.weights[:, None]

    def mixed(experts: slice) -> Array:
        shares = weights[experts] + 1e-12
        blend = weighted(probabilities[experts], strengths[experts] + 1e-12, shares)
        return log_probabilities(blend, runs)

    mixture = mixed(slice(None))
    plugins = mixed(models.plugin_rows)
    table = log_probabilities(probabilities[models.table_row], runs)
    depths = models.table.depths(probe.words).reshape(runs.shape)
    rows = np.arange(len(runs))
    following = CHANGE + 1 + (proposals.second != NONE)  # The column of the next word.
    first_frequency = models.log_frequency[proposals.first]
    last_frequency = models.log_frequency[runs[rows, following - 1]]
    return {
        # Log probability of the words and of those after them, under the whole mixture,
        "mixture": mixture[:, CHANGE:].sum(1),
        # under its largest component,
        "table": table[:, CHANGE:].sum(1),
        # and under its plugins.
        "plugins": plugins[:, CHANGE:].sum(1),
        # That of the first word, after what precedes it.
        "left": mixture[:, CHANGE],
        # That of the next word of the text, under the mixture and under the plugins.
        "right": mixture[rows, following],
        "plugins_right": plugins[rows, following],
        # The mixture's, less what the word's frequency alone explains.
        "context": mixture[:, CHANGE:].sum(1) - first_frequency.clip(-18),
        # The longest n-gram on record that ends at the first word, the last, and the next two.
        "depth_left": depths[:, CHANGE],
        "depth_inside": depths[rows, following - 1],
        "depth_right": depths[rows, following],
        "depth_beyond": depths[rows, following + 1],
        # Log frequency of the rarer word.
        "frequency": np.minimum(first_frequency, last_frequency),
        # How often the first word has a capital, as a name does.
        "capital_rate": models.vocabulary.capital_rate[proposals.first],
    }


def _by_network(
    proposals: Proposals, written: Proposals, gaps: Array, context: Array, models: ContextModels
) -> tuple[dict[str, Array], Array]:
    """The measures, and which proposals they hold for. `gaps` has each one's row in `written`."""
    judged = (proposals.second == NONE) & (proposals.first != UNK) & (models.cloze is not None)
    fit = topic = np.zeros(len(proposals))
    if models.cloze:
        whole, topical = models.cloze.gaps(context, written.place, written.span)
        fit = models.cloze.fit(whole, gaps, proposals.first)
        topic = models.cloze.fit(topical, gaps, proposals.first)
    measures = {
        # Log probability of the word in the gap, given both sides.
        "cloze": fit + models.log_frequency[proposals.first],
        # How much likelier the word is there than anywhere.
        "cloze_fit": fit,
        # The part of that which comes from the sentence's other content words.
        "topic": topic,
    }
    return {name: np.where(judged, each, _NO_EVIDENCE) for name, each in measures.items()}, judged
