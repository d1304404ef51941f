"""Waiting for what another process does."""

import time

HANG = 120  # Seconds. No result may depend on it: it only ends a test that would never end.


def until(condition):
    deadline = time.monotonic() + HANG
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)
