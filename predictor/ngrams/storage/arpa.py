"""The ARPA text format, read leniently and written strictly.

After a header of n-gram totals, each order has a section. A line in it is a log10 probability, the
n-gram's words, and perhaps a log10 back-off weight.
"""

import gzip
import itertools
import re
from array import array
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from predictor.errors import PredictorError
from predictor.ngrams.arrays import Array
from predictor.ngrams.assembly import layers_holding, with_spare
from predictor.ngrams.table import Table
from predictor.ngrams.trie import spell_out, suffix_links
from predictor.ngrams.vocabulary import BOS, SPECIAL, UNK, Vocabulary
from predictor.support.atomic import replacing
from predictor.support.progress import progress
from predictor.text.decoding import BinaryFileError
from predictor.text.sources import read_lines
from predictor.text.tokens import UNKNOWN, split_at_spaces

_DATA = "\\data\\"
_END = "\\end\\"
_DECLARATION = re.compile(r"ngram\s+(?P<order>\d{1,3})\s*=\s*(?P<size>\d{1,18})")
_HEADING = re.compile(r"\\(?P<order>\d{1,3})-grams:")
_HIGHEST_ORDER = 100  # Building the layers takes time cubic in the order.
_LOG_OF_ZERO = -99  # By convention.
_LOG_LIMIT = 30  # A back-off weight may be above 1, but never so far.
_IRSTLM_HEADER = re.compile(r"(iARPA|qARPA)[\s\d]*")
_IRSTLM_REMEDIES = {
    "iARPA": "convert it with `compile-lm --text=yes`",
    "qARPA": "give the ARPA file that it was quantized from",  # compile-lm leaves it quantized.
}


@dataclass
class _Section:
    """The lines of one order. `words` has all their words, one n-gram after another."""

    words: "array[int]" = field(default_factory=lambda: array("i"))
    log_probabilities: "array[float]" = field(default_factory=lambda: array("d"))
    log_backoffs: "array[float]" = field(default_factory=lambda: array("d"))

    @property
    def size(self) -> int:
        return len(self.log_probabilities)


def read(path: Path) -> tuple[Vocabulary, Table]:
    """The file's words and n-grams. Its vocabulary is closed unless <unk> has a probability."""
    words, sections = _parse(path)
    if sections[0].size == 0 or not all(map(_has_plausible_logs, sections)):
        raise PredictorError(f"{path} has no unigrams, or a number that is no log probability")
    probabilities = [_from_logs(section.log_probabilities) for section in sections]
    backoffs = [_from_logs(section.log_backoffs) for section in sections]

    forms = [word.lower() if word.lower() in SPECIAL else word for word in words]
    frequency = dict.fromkeys(forms, 0.0)
    for word, probability in zip(sections[0].words, probabilities[0], strict=True):
        frequency[forms[word]] = probability
    vocabulary = Vocabulary.of_forms(frequency, verbatim=True, closed=not frequency.get(UNKNOWN))

    numbers = np.array([vocabulary.by_spelling[form] for form in forms])
    ngrams = [
        numbers[np.array(section.words, np.int32)].reshape(-1, order)
        for order, section in enumerate(sections, 1)
    ]
    return vocabulary, _table(ngrams, probabilities, backoffs, len(vocabulary))


def _parse(path: Path) -> tuple[list[str], list[_Section]]:
    """The file's words, and a section for each order from 1 up, with places in that list."""
    numbers: dict[str, int] = defaultdict(itertools.count().__next__)
    declared_sizes: dict[int, int] = {}
    sections: dict[int, _Section] = defaultdict(_Section)
    order = 0  # Until the first heading.
    section = _Section()
    has_end = False
    for line_number, line in _lines_after_preamble(path):
        fields = split_at_spaces(line)
        if not fields:
            continue
        if fields[0] == _END:
            has_end = True
            break
        if fields[0][0] == "\\" and (heading := _HEADING.fullmatch(fields[0])):
            order = int(heading["order"])
            section = sections[order]
        elif order == 0:
            declaration = _DECLARATION.fullmatch(line.strip())
            if not declaration:
                raise _bad_line(path, line_number, line, order)
            declared_sizes[int(declaration["order"])] = int(declaration["size"])
        else:
            has_backoff = len(fields) == order + 2
            if not has_backoff and len(fields) != order + 1:
                raise _bad_line(path, line_number, line, order)
            try:
                section.log_probabilities.append(float(fields[0]))
                section.log_backoffs.append(float(fields[-1]) if has_backoff else 0)
            except ValueError:
                raise _bad_line(path, line_number, line, order) from None
            section.words.extend(map(numbers.__getitem__, fields[1 : order + 1]))

    if not has_end and not _is_complete(sections, declared_sizes):
        raise PredictorError(f"{path} is truncated: it lacks n-grams and {_END}; copy it again")
    orders_found = [order for order, section in sections.items() if section.size]
    max_order = max(orders_found, default=1)
    if max_order > _HIGHEST_ORDER:
        raise PredictorError(f"{path} has order {max_order}; at most {_HIGHEST_ORDER} can be read")
    return list(numbers), [sections[order] for order in range(1, max_order + 1)]


def _lines_after_preamble(path: Path) -> Iterator[tuple[int, str]]:
    """The numbered lines that follow the data mark. Tools write what they like before it."""
    numbered_lines = enumerate(read_lines([path]), 1)
    with suppress(BinaryFileError):
        for _, line in numbered_lines:
            if line.strip() == _DATA:
                return numbered_lines
            _refuse_irstlm_format(path, line)
    raise PredictorError(
        f"{path} is not a Predictor model or an ARPA file; make one with `predictor train`"
    )


def _refuse_irstlm_format(path: Path, line: str) -> None:
    """Refuse IRSTLM's own formats, which look like ARPA but whose numbers mean something else."""
    if header := _IRSTLM_HEADER.fullmatch(line.strip()):
        name = header[1]
        raise PredictorError(f"{path} is IRSTLM's {name}, not ARPA; {_IRSTLM_REMEDIES[name]}")


def _bad_line(path: Path, line_number: int, line: str, order: int) -> PredictorError:
    wanted = f"a log probability and {order} word(s)" if order else "ngram N=COUNT"
    return PredictorError(f"{path}:{line_number}: expected {wanted}, not {line[:60]!r}")


def _is_complete(sections: dict[int, _Section], declared_sizes: dict[int, int]) -> bool:
    if not sections:
        return False
    return all(sections[order].size >= size for order, size in declared_sizes.items())


def _has_plausible_logs(section: _Section) -> bool:
    """Whether the logarithms are in range, and none is NaN."""
    columns = (section.log_probabilities, section.log_backoffs)
    return all((np.asarray(logs) < _LOG_LIMIT).all() for logs in columns)


def _from_logs(logs: "array[float]") -> Array:
    exponents = np.asarray(logs)
    return np.where(exponents > _LOG_OF_ZERO, 10**exponents, 0)


def _table(
    ngrams: list[Array], probabilities: list[Array], backoffs: list[Array], vocabulary_size: int
) -> Table:
    """Each list has an array for each order: `ngrams` (n-grams, order), the others (n-grams,)."""
    layers, rows = layers_holding(ngrams, vocabulary_size)
    suffixes = suffix_links(layers)
    # A table's back-offs go by context, so those of one order's n-grams belong to the next order.
    table = Table(layers, probability=[], backoff=[np.ones(2, np.float32)])
    for n, layer in enumerate(layers):
        if n == 0:
            probability = np.zeros(vocabulary_size, np.float32)
        else:
            # Pruning may have left holes under longer n-grams. They get what backing off gives.
            probability = table.backoff[n][layer.contexts()] * table.probability[n - 1][suffixes[n]]
        probability[rows[n]] = probabilities[n]
        probability[layer.words == BOS] = 0
        table.probability.append(with_spare(probability))
        if n + 1 < len(layers):
            backoff = np.ones(len(layer))
            backoff[rows[n]] = backoffs[n]
            table.backoff.append(with_spare(backoff))
    return table


def write(path: Path, vocabulary: Vocabulary, table: Table) -> None:
    """Write an ARPA file, gzipped if the name ends in .gz."""
    with ExitStack() as stack:
        file: Any = stack.enter_context(replacing(path))
        if path.suffix == ".gz":
            # Without a name or a time, the same model always gives the same bytes.
            packer = gzip.GzipFile(filename="", mode="wb", compresslevel=4, fileobj=file, mtime=0)
            file = stack.enter_context(packer)
        for text in lines(vocabulary, table):
            file.write(text.encode("utf-8", "replace"))


def lines(vocabulary: Vocabulary, table: Table) -> Iterator[str]:
    """The text of an ARPA file, some whole lines at a time."""
    spellings = np.array(vocabulary.spellings, object)
    sizes = [len(layer) for layer in table.layers]
    if vocabulary.closed:
        sizes[0] -= 1  # <unk> is left out.
    yield f"{_DATA}\n"
    for order, size in enumerate(sizes, 1):
        yield f"ngram {order}={size}\n"
    with progress("Writing", sum(sizes)) as advance:
        for order, layer in enumerate(table.layers, 1):
            yield f"\n\\{order}-grams:\n"
            for _, piece, _ in layer.pieces():
                rows = np.arange(piece.start, piece.stop)
                if order == 1 and vocabulary.closed:
                    rows = rows[rows != UNK]
                yield _ngram_lines(table, order, rows, spellings)
                advance(len(rows))
    yield f"\n{_END}\n"


def _ngram_lines(table: Table, order: int, rows: Array, spellings: Array) -> str:
    """The lines for some rows of one order's layer."""
    probabilities = table.probability[order - 1][rows].clip(max=1)
    ngrams = spellings[spell_out(table.layers[:order], rows)]  # (rows, order)
    columns = [_formatted_logs(probabilities), map(" ".join, ngrams.tolist())]
    if order < table.order:
        columns.append(_formatted_logs(table.backoff[order][rows]))
    return "".join(["\t".join(fields) + "\n" for fields in zip(*columns, strict=True)])


def _formatted_logs(values: Array) -> Iterator[str]:
    positive = np.maximum(values.astype(np.float64), 10.0**_LOG_OF_ZERO)
    return map("{:.7g}".format, np.log10(positive).tolist())
