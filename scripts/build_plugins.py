"""Train the plugins that ship beside the English model.

    python -m scripts.build_plugins WORK NAME…

WORK is the folder that scripts.build_english filled.
"""

import argparse
from pathlib import Path

from predictor import paths
from predictor.ngrams.model import Model
from predictor.registry import installed
from predictor.settings import load_settings
from predictor.training.plugin_training import train_plugin
from scripts.english_texts import texts

# The corpora that each plugin learns from, and their shares of its weight.
CORPORA = {"classes": {"general": 0.25, "aac": 0.75}}
_OTHERWISE = {"general": 1.0}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("names", nargs="+")
    parser.add_argument(
        "--model", type=Path, default=paths.DEFAULT_MODEL, help="a copy to train for"
    )
    parser.add_argument("--text", help="a file to learn from, in place of the corpus")
    args = parser.parse_args()
    model = Model.load(args.model)
    for name in args.names:
        shares = {args.text: 1.0} if args.text else CORPORA.get(name, _OTHERWISE)
        with texts(model, args.work, shares) as chosen:
            mixin = installed().mixin(name, load_settings().plugins)
            model.save_companion(name, train_plugin(mixin, model.vocabulary, chosen))


if __name__ == "__main__":
    main()
