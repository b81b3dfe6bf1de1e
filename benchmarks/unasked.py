"""What a study that asks nothing beyond attribution pays for the subjects that it does not use.

It compares CPU time with release 0.3, which lacks them. It needs git's history, and not Windows.

Usage: python benchmarks/unasked.py [canada] [world]
"""

import json
import statistics
import sys
import tempfile
from pathlib import Path

from against_first_release import CANADA, timed
from first_release import THIS, Release, unpack
from workloads import LOCATIONS, write_study

BEFORE = "a1b72612a0e0fe563656a97358679b84804e960d"
# How often each is timed, after a first run of the small study that fills the caches.
ROUNDS = {"canada": 3, "world": 1}


def compare(name: str, before: Release, folder: Path) -> None:
    inputs = CANADA if name == "canada" else write_study(folder / name, LOCATIONS[name])
    commands: dict[str, tuple[str, ...]] = {}
    commands["riskburden build"] = ("riskburden", "build", str(inputs))
    if name == "canada":
        commands["dbt build"] = ("dbt", "build", "--vars", json.dumps({"inputs": str(inputs)}))
    for label, command in commands.items():
        times: dict[Release, list[float]] = {before: [], THIS: []}
        for _ in range(ROUNDS[name] + (name == "canada")):
            for place, release in enumerate(times):
                database = folder / f"{name}_{place}" / "riskburden.duckdb"
                times[release].append(timed(release, database, *command)[0])
        old, new = (statistics.median(runs[-ROUNDS[name] :]) for runs in times.values())
        print(f"{name}, {label}: {new:.1f} s against {old:.1f} s, {new / old:.2f}", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        before = unpack(Path(scratch, "before"), BEFORE, "0.3.0")
        for name in sys.argv[1:] or ROUNDS:
            compare(name, before, Path(scratch))


if __name__ == "__main__":
    main()
