"""CPU time against the first release, in one run. It needs git's history, and not Windows.

Usage: python benchmarks/against_first_release.py [canada] [example] [world]
"""

import json
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from first_release import ROOT, THIS, Release, unpack
from workloads import LOCATIONS, write_study

CANADA = ROOT.parent / "shared" / "data" / "canada_pm25" / "inputs"
# How often each command is timed, after a first run that fills the caches.
ROUNDS = {"canada": 3, "example": 1, "world": 1}


def timed(release: Release, database: Path, *command: str) -> tuple[float, float]:
    """Return the seconds of CPU and of the clock."""
    start, spent = time.perf_counter(), sum(os.times()[2:4])
    with release.start(database, *command) as process:
        output = process.communicate()[0]
    if process.returncode:
        raise SystemExit(output)
    return sum(os.times()[2:4]) - spent, time.perf_counter() - start


def compare(name: str, first: Release, folder: Path) -> None:
    inputs = ROOT / "seeds" / "example" if name == "example" else CANADA
    if name == "world":
        inputs = write_study(folder / "inputs", LOCATIONS[name])
    if not inputs.is_dir():
        print(f"{name}: skipped, since {inputs} is not here")
        return
    dbt_build = ("dbt", "build", "--vars", json.dumps({"inputs": str(inputs)}))
    commands: dict[str, tuple[Release, Path, tuple[str, ...]]] = {
        "first release, dbt build": (first, folder / "first", dbt_build),
        "dbt build": (THIS, folder / "this", dbt_build),
    }
    for job in ("build", "check") if name == "canada" else ():
        commands[f"riskburden {job}"] = (THIS, folder / "this", ("riskburden", job, str(inputs)))
    times: dict[str, list[tuple[float, float]]] = {label: [] for label in commands}
    for _ in range(1 + ROUNDS[name]):
        for label, (release, place, command) in commands.items():
            times[label].append(timed(release, place / "riskburden.duckdb", *command))
    medians = {
        label: [statistics.median(each) for each in zip(*runs[1:], strict=True)]
        for label, runs in times.items()
    }
    first_cpu, first_clock = medians["first release, dbt build"]
    for label, (cpu, clock) in medians.items():
        print(
            f"{name}, {label}: {cpu:.1f} s of CPU ({cpu / first_cpu:.2f}), {clock:.1f} s by the "
            f"clock ({clock / first_clock:.2f}), {times[label][0][1]:.1f} s the first time",
            flush=True,
        )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        first = unpack(Path(scratch, "first_release"))
        for name in sys.argv[1:] or ROUNDS:
            compare(name, first, Path(scratch, name))


if __name__ == "__main__":
    main()
