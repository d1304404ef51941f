import os
import subprocess
import sys

import pytest

from predictor import PredictorError
from predictor.training import cluster
from predictor.training.workers import Workers

IN_A_SLIM_CONTAINER = """
import os, sys, threading, time
sys.modules["psutil"] = None
from predictor import PredictorError
from predictor.training.workers import Workers

def run(step, tasks):
    try:
        with Workers(1 << 30, jobs=2) as workers:
            print(list(workers.map(step, tasks)))
    except (PredictorError, ValueError) as error:
        print(error)

run(abs, [(-1,), (-2,)])
run(time.sleep, [(-1,)] + [(600,)] * 20)
run(lambda dies: os._exit(1) if dies else time.sleep(600), [(False,), (True,)])
# If loky's feeder thread is cut off while it frees a semaphore, that is reported as a leak.
for thread in set(threading.enumerate()) - {threading.main_thread()}:
    thread.join()
"""


@pytest.mark.skipif(sys.platform == "win32", reason="there, loky has taskkill")
def test_workers_end_without_psutil_and_pgrep(tmp_path):
    # The pipes close only when every worker has gone.
    done = subprocess.run(
        [sys.executable, "-c", IN_A_SLIM_CONTAINER],
        env=os.environ | {"PATH": str(tmp_path)},
        capture_output=True,
        text=True,
        timeout=120,
    )
    finished, failed, died = done.stdout.splitlines()
    assert finished == "[1, 2]"
    assert "non-negative" in failed
    assert "a worker died" in died
    assert (done.returncode, done.stderr) == (0, "")


@pytest.fixture
def dask(monkeypatch):
    """A cluster of threads that has no workers yet, and gives up on a step that loses one."""
    from dask import config
    from distributed import LocalCluster

    monkeypatch.setattr(cluster, "_POLL_SECONDS", 0.02)
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 120)
    monkeypatch.setattr(cluster, "_SECONDS_WITHOUT_WORKERS", 120)
    options = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None}
    with (
        config.set({"distributed.scheduler.allowed-failures": 0}),
        LocalCluster(n_workers=0, processes=False, **options) as local,
    ):
        yield local


def test_a_cluster_without_workers_is_reported(dask, cli, write, monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_WITHOUT_WORKERS", 0)
    corpus = write("a.txt", "a b")
    model = corpus.with_suffix(".model")
    result = cli("train", corpus, "-o", model, "--scheduler", dask.scheduler_address)
    assert result.fails_with("has no workers", "dask worker")
    assert not model.exists()


def test_a_killed_dask_worker_is_reported(dask):
    address = dask.scheduler_address
    command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--host", "127.0.0.1"]
    worker = subprocess.Popen([*command, "--no-nanny", "--no-dashboard"], stderr=subprocess.DEVNULL)
    try:
        with dask.get_client() as client:
            client.wait_for_workers(1, timeout=120)
        with (
            Workers(1 << 30, scheduler=address) as workers,
            pytest.raises(PredictorError, match="Dask's workers died"),
        ):
            list(workers.map(os._exit, [(1,)]))
    finally:
        worker.kill()
        worker.wait()
