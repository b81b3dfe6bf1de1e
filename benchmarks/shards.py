"""What `riskburden run` does on one machine, as a study gains years. Not for Windows.

Usage: python benchmarks/shards.py [PLACES]

With the default of 204 places each year is a World. Two workers build it, with 1,000 draws. The
command's own process is the part on one machine. Each study is a first run, and so parses dbt's
project.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from distributed import LocalCluster

from workloads import LOCATIONS, PAIRS, write_study

ROOT = Path(__file__).parents[1]
YEARS = (2, 4, 8)
ROUND_YEARS, ROUND_PAIRS = 33, 600
# Below some size these are built unasked, which would make the small studies do more.
VARIABLES = {"life_tables": False, "burden_change": False}


@dataclass(frozen=True)
class Run:
    own_seconds: float
    workers_seconds: float
    gigabytes: float


def measured_run(folder: Path, places: int, years: int) -> Run:
    # A process's peak memory is at least that of the one that started it.
    with ProcessPoolExecutor(1) as apart:
        dates = range(2022 - years, 2022)
        inputs = apart.submit(write_study, folder / "inputs", places, dates).result()
    command = [sys.executable, "-m", "riskburden.cli", "run", "--project-dir", str(ROOT)]
    command += ["--vars", json.dumps(VARIABLES | {"inputs": str(inputs)})]
    environment = os.environ | {"RISKBURDEN_DATABASE": str(folder / "riskburden.duckdb")}
    start = _seconds_so_far()
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        memory_limit=0,
        env={"RISKBURDEN_THREADS": "1"},
    ) as cluster:
        command += ["--scheduler", cluster.scheduler_address]
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit("The run failed.")
    own = usage.ru_utime + usage.ru_stime
    gigabytes = usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024)
    return Run(own, _seconds_so_far() - start - own, gigabytes)


def _seconds_so_far() -> float:
    """Return the CPU of all processes that have ended. The scheduler, in this one, is left out."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def print_round(runs: list[Run], places: int) -> None:
    """Fit a fixed cost and a cost for each year, and take the latter to grow as the pairs do."""
    scale = ROUND_PAIRS / sum(map(len, PAIRS.values())) * LOCATIONS["world"] / places
    hours, slopes = {}, {}
    for name, seconds in [
        ("one machine", [run.own_seconds for run in runs]),
        ("workers", [run.workers_seconds for run in runs]),
    ]:
        yearly, fixed = np.polyfit(YEARS, seconds, 1)
        hours[name] = (fixed + yearly * scale * ROUND_YEARS) / 3600
        slopes[name] = yearly
        print(f"{name}: {fixed:.0f} s, and {yearly:.1f} s for each year")
    share = slopes["one machine"] / sum(slopes.values())
    print(f"Of each further year, {share:.1%} is on one machine")
    print(
        f"Estimate for a GBD round of {ROUND_YEARS} years, {LOCATIONS['world']} places and "
        f"{ROUND_PAIRS} pairs: {sum(hours.values()):.0f} CPU hours, {hours['one machine']:.1f} of "
        "them on one machine"
    )


def main() -> None:
    places = int(sys.argv[1]) if sys.argv[1:] else LOCATIONS["world"]
    runs = []
    for years in YEARS:
        with tempfile.TemporaryDirectory() as folder:
            runs.append(run := measured_run(Path(folder), places, years))
        whole = run.own_seconds + run.workers_seconds
        print(
            f"{years} years of {places} places: {run.own_seconds:.0f} of {whole:.0f} CPU s on one "
            f"machine ({run.own_seconds / whole:.1%}), in {run.gigabytes:.2f} GB",
            flush=True,
        )
    print_round(runs, places)


if __name__ == "__main__":
    main()
