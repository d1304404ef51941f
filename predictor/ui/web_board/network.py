"""This computer's place on the home network."""

import socket
from ipaddress import ip_address, ip_network

from predictor.errors import PredictorError

LOOPBACK = "127.0.0.1"
_HOME_NETWORKS = [ip_network(block) for block in ("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16")]
_FAR_AWAY = "192.0.2.1", 9  # Reserved for examples.


def home_address() -> str:
    """Never one that the internet could reach."""
    try:
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
            probe.connect(_FAR_AWAY)  # This only chooses a route. Nothing is sent.
            address: str = probe.getsockname()[0]
    except OSError:
        raise PredictorError("--lan found no network; connect to the home network first") from None
    if not any(ip_address(address) in network for network in _HOME_NETWORKS):
        raise PredictorError(f"--lan is for a home network, and {address} is not on one")
    return address
