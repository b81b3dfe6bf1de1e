"""Time and memory of whole builds, tests included, against quad. Not for Windows.

Usage: python benchmarks/build.py [example] [national] [world]
"""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import duckdb
import numpy as np

from kernel_baselines import normal_by_quad
from workloads import LOCATIONS, PRESSURE, write_study

ROOT = Path(__file__).parents[1]
DRAWS = 1000


@dataclass(frozen=True)
class Build:
    seconds: float
    gigabytes: float
    paf_count: int


def timed_build(folder: Path, variables: dict[str, object]) -> tuple[float, float]:
    """Build a warehouse in the folder, and return the seconds and gigabytes that it took."""
    command = [str(Path(sys.executable).with_name("dbt")), "build", "--quiet"]
    command += ["--target-path", str(folder / "target"), "--log-path", str(folder / "logs")]
    command += ["--vars", json.dumps(variables)]
    start = time.perf_counter()
    environment = os.environ | {"RISKBURDEN_DATABASE": str(folder / "riskburden.duckdb")}
    _, status, usage = os.wait4(subprocess.Popen(command, cwd=ROOT, env=environment).pid, 0)
    if status:
        raise SystemExit("The build failed.")
    gigabytes = usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024)
    return time.perf_counter() - start, gigabytes


def build(name: str, folder: Path) -> Build:
    variables: dict[str, object] = {}
    if name in LOCATIONS:
        variables["inputs"] = str(write_study(folder / "inputs", LOCATIONS[name]))
    seconds, gigabytes = timed_build(folder, variables)
    database = folder / "riskburden.duckdb"
    with duckdb.connect(database, read_only=True) as warehouse:
        [(calculations,)] = warehouse.execute(
            "select count(*) from main_intermediate.int_paf_calculations"
        ).fetchall()
    print(
        f"{name}: {calculations * DRAWS:,} PAFs in {seconds:.0f} s, {gigabytes:.2f} GB of memory, "
        f"{database.stat().st_size / 1e9:.2f} GB on disk"
    )
    print_steps(folder, seconds)
    if name in LOCATIONS:
        print(f"  largest error of a central PAF: {largest_error(folder):.0e}")
    return Build(seconds, gigabytes, calculations * DRAWS)


def print_steps(folder: Path, seconds: float) -> None:
    """Steps run two at a time, so their times add to more than the build's."""
    run = json.loads((folder / "target" / "run_results.json").read_text())
    manifest = json.loads((folder / "target" / "manifest.json").read_text())
    nodes = manifest["nodes"] | manifest["unit_tests"] | manifest["exposures"]
    times: Counter[str] = Counter()
    for result in run["results"]:
        node = nodes[result["unique_id"]]
        is_test = node["resource_type"] in ("test", "unit_test")
        times["tests" if is_test else Path(node["original_file_path"]).parent.name] += result[
            "execution_time"
        ]
    steps = ", ".join(f"{name} {spent:.1f}" for name, spent in times.most_common() if name)
    print(f"  dbt starting and parsing {seconds - run['elapsed_time']:.1f}; {steps}")


def largest_error(folder: Path) -> float:
    query = """
        select mean, sd, ln(rr) / 10, paf
        from paf
        join (select location, sex, age, risk, mean, sd from read_csv($exposure, sample_size = -1))
            using (location, sex, age, risk)
        join (select age, risk, cause, rr from read_csv($risks)) using (age, risk, cause)
        where risk = $risk and endpoint = 'mortality'
    """
    files = {"exposure": "exposure.csv", "risks": "relative_risk.csv"}
    named = {key: str(folder / "inputs" / name) for key, name in files.items()}
    with duckdb.connect(folder / "riskburden.duckdb", read_only=True) as warehouse:
        rows = warehouse.execute(query, named | {"risk": PRESSURE}).fetchall()
    return float(max(abs(normal_by_quad(m, sd, b, 110, math.inf) - paf) for m, sd, b, paf in rows))


def quad_seconds() -> float:
    """Time the cheapest integral of the study. An ensemble's costs quad far more."""
    cases = np.random.default_rng(0).uniform(
        [115, 10, 0.01, 105], [150, 22, 0.06, 115], (50_000, 4)
    )
    start = time.perf_counter()
    for mean, sd, slope, tmrel in cases.tolist():
        normal_by_quad(mean, sd, slope, tmrel, math.inf)
    return (time.perf_counter() - start) / len(cases)


def main() -> None:
    builds, quads = {}, [quad_seconds()]
    for name in sys.argv[1:] or ["example", "national", "world"]:
        with tempfile.TemporaryDirectory() as folder:
            builds[name] = build(name, Path(folder))
        quads.append(quad_seconds())
    if world := builds.get("world"):
        quad = float(np.mean(quads))
        print(
            f"quad takes {quad * 1e6:.0f} us for one integral ({min(quads) * 1e6:.0f} to "
            f"{max(quads) * 1e6:.0f}), so world's would take "
            f"{quad * world.paf_count / world.seconds:.0f} times as long as its build"
        )
    if world and (national := builds.get("national")):
        print(
            f"world against national: {world.seconds / national.seconds:.1f} times the time, "
            f"{world.gigabytes / national.gigabytes:.2f} times the memory"
        )


if __name__ == "__main__":
    main()
