"""A model's components as smoothed tables, compiled once and then mapped from the cache."""

from predictor.errors import PredictorError, log
from predictor.hooks import Array, Ngrams, Smoother
from predictor.ngrams import hash_index, smoothing
from predictor.ngrams.model import Model
from predictor.ngrams.quantized import Quantized
from predictor.ngrams.storage import cache, table_arrays
from predictor.ngrams.storage.container import Section, prefixed
from predictor.ngrams.table import Table
from predictor.ngrams.trie import Layer
from predictor.support.progress import progress

_WORTH_CACHING = 200_000  # Fewer n-grams compile in a moment.


def tables_of(model: Model, smoother: Smoother, *, keep: bool = True) -> dict[str, Table]:
    if not keep or _size(model) < _WORTH_CACHING or not (model.holds_counts or model.compact):
        return _compile(model, smoother)
    arrays = cache.mapped(smoother.name, _key(model, smoother), lambda: _ready(model, smoother))
    return {name: table_arrays.from_arrays(Section(arrays, name)) for name in model.weights}


def _size(model: Model) -> int:
    return sum(map(sum, model.sizes.values()))


def _key(model: Model, smoother: Smoother) -> str:
    code = [Ngrams, Table, Layer, hash_index, Quantized, table_arrays, *type(smoother).__mro__]
    return cache.key_of([model.identity, repr(smoother).encode()], code)


def _ready(model: Model, smoother: Smoother) -> dict[str, Array]:
    arrays: dict[str, Array] = {}
    for name, table in _compile(model, smoother).items():
        arrays |= prefixed(name, table_arrays.to_arrays(table, ready=True))
    return arrays


def _compile(model: Model, smoother: Smoother) -> dict[str, Table]:
    if not model.holds_counts:
        return {name: model.table(name) for name in model.weights}
    tables = {}
    notices: set[str] = set()
    with progress(f"Preparing {smoother.name}", 2 * _size(model)) as advance:
        for name in model.weights:
            levels = model.counts(name)
            advance(sum(model.sizes[name]))
            try:
                tables[name] = smoothing.smooth(
                    levels, model.vocabulary, smoother.shares, notices, advance
                )
            except (OSError, MemoryError, PredictorError):
                raise
            except Exception as error:
                raise PredictorError(f"the smoother '{smoother.name}' failed: {error!r}") from error
            if model.compact:
                tables[name] = tables[name].quantized(16)
    for notice in sorted(notices - set(model.notices)):
        log.warning("%s", notice)
    return tables
