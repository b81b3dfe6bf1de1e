"""`riskburden run` on a cluster that is empty, shrinks to nothing, or goes away."""

import socket
import subprocess
import sys
import threading
import time

import pytest
from distributed import Client, LocalCluster

from harness import Inputs
from riskburden.commands.run.cluster import open_cluster
from riskburden.core.errors import CommandError
from sharding import finish, run, start

pytestmark = pytest.mark.slow
SETTINGS = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}


@pytest.fixture(scope="module")
def inputs(folder):
    inputs = Inputs()
    inputs.add("burden", cause="c", measure="deaths", value=10)
    inputs.add("direct_paf", risk="salt", cause="c", paf=0.1)
    return inputs.write(folder / "inputs")


@pytest.fixture
def address():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        return f"tcp://127.0.0.1:{unused.getsockname()[1]}"


@pytest.fixture
def scheduler(address):
    """A scheduler with no workers, in a process that a test may kill."""
    command = [sys.executable, "-m", "distributed.cli.dask_scheduler", "--host", address]
    command += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        Client(address, timeout=120).close()
        yield process
        process.kill()


def test_a_scheduler_that_does_not_answer_is_named(folder, inputs, address):
    result = run(folder / "run", inputs, "--scheduler", address)
    assert not result.succeeded
    assert result.output.startswith(f"No Dask scheduler answers at '{address}'")


def test_a_run_with_no_workers_says_so_and_ends(folder, inputs, address, scheduler):
    process = start(folder / "run", inputs, "--scheduler", address, "--worker-wait", "1")
    result = finish(folder / "run", process)
    assert process.returncode == 1
    assert "The cluster has no workers. Waiting up to 1 s for one." in result.output
    assert f"'{address}' has no workers, and none came in 1 s" in result.output
    assert result.row("build_status")["status"] == "incomplete"


def test_a_lost_scheduler_is_named_with_no_traceback(folder, inputs, address, scheduler):
    process = start(folder / "run", inputs, "--scheduler", address)
    while "Waiting up to 600 s" not in (folder / "run" / "output").read_text():
        assert process.poll() is None
        time.sleep(0.2)
    scheduler.kill()
    result = finish(folder / "run", process)
    assert process.returncode == 1
    assert result.output.splitlines()[-1].startswith(f"The Dask scheduler at '{address}' no longer")
    assert "Traceback" not in result.output


def test_a_worker_that_comes_late_is_used_and_the_loss_of_the_last_ends_the_wait():
    with LocalCluster(n_workers=0, **SETTINGS) as local:
        threading.Timer(1, local.scale, [1]).start()
        with open_cluster(local.scheduler_address, None, 300) as cluster:
            assert [result for _, result in cluster.as_done([cluster.submit(abs, -2)])] == [2]
        with open_cluster(local.scheduler_address, None, 1) as cluster:
            list(cluster.as_done([cluster.submit(abs, -3)]))
            local.scale(0)
            with pytest.raises(CommandError, match="has lost all its workers, and none came"):
                list(cluster.as_done([cluster.submit(time.sleep, 600)]))
