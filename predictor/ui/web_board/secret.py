"""The secret in the board's address. It is kept, so that a bookmark and an open page last."""

import json
import re
import secrets

from predictor import paths
from predictor.errors import PredictorError
from predictor.support.atomic import replacing

VERSION = 1


def load_token(*, private: bool) -> str:
    """In private, one that is not there yet is made for this run only."""
    path = paths.home() / "web.json"
    try:
        record = json.loads(path.read_bytes())
        if record["version"] > VERSION:
            raise PredictorError(f"{path} is from a newer release; upgrade, or delete it")
        if re.fullmatch(r"[\w-]{22,}", record["token"], re.ASCII):
            return str(record["token"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        pass  # A damaged one has no worth, and the board must start.
    token = secrets.token_urlsafe(18)
    if not private:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)  # Or the new file would take over its mode.
        with replacing(path, mode=0o600) as file:
            file.write(json.dumps({"version": VERSION, "token": token}).encode())
    return token
