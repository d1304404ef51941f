"""`predictor neural`. Every launch imports this, so the work is imported on use."""

from argparse import ArgumentParser, Namespace
from importlib.util import find_spec
from pathlib import Path

from predictor import PredictorError
from predictor.hooks import Command, Home

_EXTRA = ("gguf", "onnx", "onnxruntime", "tiktoken")
_FOR_THE_HUB = ("huggingface_hub", "ml_dtypes", "safetensors")  # And for its folders.

NEEDS_PACKAGES = (
    "the neural model needs more packages; in the checkout, run: "
    'pip install ".[neural]", or pipx install --force ".[neural]" with your other extras too'
)


class NeuralCommand(Command):
    """Install or remove the small pretrained models."""

    name = "neural"

    def configure(self, parser: ArgumentParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True, metavar="{install,remove}")
        summary = "download the models (771 MB), convert them, and turn them on"
        install = actions.add_parser("install", help=summary, description=summary)
        install.add_argument(
            "file",
            nargs="?",
            type=Path,
            metavar="FILE",
            help="a model's folder, GGUF file or wheel, to use in place of the network",
        )
        summary = "turn the models off, and delete them"
        actions.add_parser("remove", help=summary, description=summary)

    def run(self, args: Namespace, home: Home) -> None:
        from . import installing

        if args.action == "remove":
            print(installing.remove(home))
            return
        is_one_file = args.file and not args.file.is_dir()
        needed = _EXTRA if is_one_file else _EXTRA + _FOR_THE_HUB
        if not all(map(find_spec, needed)):
            raise PredictorError(NEEDS_PACKAGES)
        print(installing.install(home, args.file))
