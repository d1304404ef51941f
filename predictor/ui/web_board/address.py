"""The board's address: this computer's place on the home network, and the secret token."""

import json
import re
import secrets
import socket
from ipaddress import ip_address, ip_network

from predictor import paths
from predictor.errors import PredictorError
from predictor.support.atomic import replacing

VERSION = 1  # Of the token's file.
LOOPBACK = "127.0.0.1"
_HOME_NETWORKS = [ip_network(block) for block in ("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16")]
_FAR_AWAY = "192.0.2.1", 9  # Reserved for examples.


def home_address() -> str:
    """This computer's address on the home network. It is never one that the internet can reach."""
    try:
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
            probe.connect(_FAR_AWAY)  # This only chooses a route. Nothing is sent.
            address: str = probe.getsockname()[0]
    except OSError:
        raise PredictorError("--lan found no network; connect to the home network first") from None
    if not any(ip_address(address) in network for network in _HOME_NETWORKS):
        raise PredictorError(f"--lan is for a home network, and {address} is not on one")
    return address


def load_token(*, private: bool) -> str:
    """The token, which is kept so that a bookmark lasts. In private, a new one is not kept."""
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
