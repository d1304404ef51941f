"""Scores a predictor or a corrector by its command line, so that ours and the peers' fare alike.

Nothing here imports Predictor: a change to its tokenizer must not move the measure.
"""
