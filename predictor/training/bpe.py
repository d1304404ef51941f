"""Choosing the pieces of a subword vocabulary."""

import io
from collections.abc import Mapping

import numpy as np

from predictor.errors import PredictorError, missing_extra
from predictor.ngrams.subwords import BYTES, OPENING
from predictor.ngrams.vocabulary import SPECIAL, Vocabulary
from predictor.text.tokens import END, START, fold, is_word


def subword_vocabulary(frequency: Mapping[str, int], size: int, *, verbatim: bool) -> Vocabulary:
    """At most `size` pieces learnt from the words, and one for each byte."""
    try:
        import sentencepiece
    except ImportError:
        raise missing_extra("--subwords", "train") from None

    lines = [
        f"{word}\t{seen}"
        for word, seen in sorted(frequency.items())
        if seen and word.isprintable() and word not in (START, END)
    ]
    if not lines:
        raise PredictorError("there is no sentence to train on")
    model = io.BytesIO()
    try:
        sentencepiece.SentencePieceTrainer.train(
            sentence_iterator=iter(lines),
            model_writer=model,
            input_format="tsv",
            model_type="bpe",
            vocab_size=size + 1,
            hard_vocab_limit=False,
            normalization_rule_name="identity",
            split_by_unicode_script=False,
            unk_piece="\ufffe",
            bos_id=-1,
            eos_id=-1,
            minloglevel=2,
        )
    except RuntimeError as error:
        raise PredictorError(f"cannot make {size} subwords of this text; ask for more") from error
    learnt = sentencepiece.SentencePieceProcessor(model_proto=model.getvalue())
    pieces = [learnt.id_to_piece(n) for n in range(1, learnt.get_piece_size())]
    usable = [p for p in pieces if p not in SPECIAL and (verbatim or fold(p) == p)]
    ranks = {piece: rank for rank, piece in enumerate([*usable, *BYTES])}
    vocabulary = Vocabulary.of_forms(dict.fromkeys(ranks, 0), verbatim=verbatim, closed=True)
    vocabulary.merge_ranks = np.array([ranks.get(form, 0) for form in vocabulary.forms], np.uint32)
    vocabulary.is_word = np.array([is_word(key.lstrip(OPENING)) for key in vocabulary.keys])
    return vocabulary
