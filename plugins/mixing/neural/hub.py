"""Getting the model from its publisher, on the Hugging Face Hub."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from predictor import PredictorError

from .folder import is_disk_full, sha256

CONFIG, TOKENIZER, TENSORS = "config.json", "tokenizer.json", "model.safetensors"


@dataclass(frozen=True)
class Repository:
    owner: str
    name: str
    revision: str
    hashes: Mapping[str, str]  # The SHA-256 of each file.

    @property
    def download_command(self) -> str:
        files = " ".join(self.hashes)
        options = f"--revision {self.revision} --local-dir {self.name}"
        return f"hf download {self.owner}/{self.name} {files} {options}"


PINNED = Repository(
    owner="HuggingFaceTB",
    name="SmolLM2-135M-Instruct",
    revision="12fd25f77366fa6b3b4b768ec3050bf629380bac",
    hashes={
        CONFIG: "8eb740e8bbe4cff95ea7b4588d17a2432deb16e8075bc5828ff7ba9be94d982a",
        TOKENIZER: "9ca9acddb6525a194ec8ac7a87f24fbba7232a9a15ffa1af0c1224fcd888e47c",
        TENSORS: "5af571cbf074e6d21a03528d2330792e532ca608f24ac70a143f6b369968ab8c",
    },
)

TAGGER = Repository(
    owner="FacebookAI",
    name="roberta-base",
    revision="e2da8e2f811d1448a5b465c236feacd80ffbac7b",
    hashes={
        CONFIG: "ef0185e2aae6e06c5f105a285006952c340e20c7dbf43c86ec82601b13fc45e9",
        TOKENIZER: "847bbeab6174d66a88898f729d52fa8d355fafe1bea101cf960dd404581df70e",
        TENSORS: "5bde1d28afb363d0103324efeb5afc8b2b397fe5e04beabb9b1ef355255ade81",
    },
)


class Unavailable(PredictorError):
    """The hub cannot be used from here."""


def fetch(repository: Repository, work: Path) -> Path:
    """Download the model's folder into `work`, and check it."""
    folder = work / repository.name
    for name, expected in repository.hashes.items():
        _download(repository, name, folder)
        if sha256(folder / name) != expected:
            raise PredictorError(
                f"the hub's {name} came damaged or changed: its SHA-256 should be {expected}; "
                "try again"
            )
    return folder


def _download(repository: Repository, name: str, folder: Path) -> None:
    # The client reads these on import. Xet would leave a cache and logs outside our folder.
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    os.environ.setdefault("HF_HUB_DISABLE_XET", "1")
    try:
        from huggingface_hub import hf_hub_download

        address, revision = f"{repository.owner}/{repository.name}", repository.revision
        # The model is public, so a token of the user's is not sent.
        hf_hub_download(address, name, revision=revision, local_dir=folder, token=False)
    except Exception as error:  # Its errors and those of its HTTP library have no common base.
        if is_disk_full(error):
            raise
        reason = str(error.__cause__ or error).strip().partition("\n")[0].removesuffix(": None.")
        raise Unavailable(
            f"could not fetch the model from the hub ({reason}); try again, or get it on any "
            f"machine with `{repository.download_command}`, "
            f"and run `predictor neural install {repository.name}`"
        ) from error
