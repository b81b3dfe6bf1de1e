"""CPU time of the United States with three policies followed for 50 years, against none.

Usage: python benchmarks/decisions.py [ROUNDS]
"""

import json
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from against_first_release import timed
from first_release import ROOT, THIS

LIMIT = 1.5
# Beside the example's two. It changes two risks that have different lags, and all of it is made up.
THIRD_POLICY = {
    "scenarios.csv": (
        "Better diet,Diet low in fruits,scale,1.2,1.1,1.3,,",
        "Better diet,High body-mass index,shift,-0.5,-0.8,-0.2,,",
    ),
    "scenario_timing.csv": ("Better diet,2011,2015,2060",),
    "lags.csv": ("High body-mass index,,0,0.1", "High body-mass index,,10,1"),
    "costs.csv": ("Better diet,,1000000000,500000000,2000000000",),
}


def write_studies(folder: Path) -> dict[str, Path]:
    source = ROOT / "seeds" / "usa"
    plain = shutil.copytree(source, folder / "plain", ignore=shutil.ignore_patterns(*THIRD_POLICY))
    policies = shutil.copytree(source, folder / "policies")
    for name, rows in THIRD_POLICY.items():
        with (policies / name).open("a", encoding="utf-8") as stream:
            print(*rows, sep="\n", file=stream)
    values = "measure,kind,value,se\nlife_years,valuation,100000,10000\ndeaths,cost,20000,2000\n"
    (policies / "unit_values.csv").write_text(values, encoding="utf-8")
    return {"no policies": plain, "three policies": policies}


def main() -> None:
    rounds = int(sys.argv[1]) if sys.argv[1:] else 3
    with tempfile.TemporaryDirectory() as scratch:
        studies = write_studies(Path(scratch))
        times: dict[str, list[float]] = {name: [] for name in studies}
        # The first round fills the caches.
        for _ in range(1 + rounds):
            for name, inputs in studies.items():
                variables = {"inputs": str(inputs), "library": True, "draws": 1000}
                database = Path(scratch, name, "riskburden.duckdb")
                cpu, _ = timed(THIS, database, "dbt", "build", "--vars", json.dumps(variables))
                times[name].append(cpu)
    for name, runs in times.items():
        print(f"{name}: {statistics.median(runs[1:]):.1f} s of CPU, {runs[0]:.1f} s the first time")
    without, with_policies = (statistics.median(runs[1:]) for runs in times.values())
    print(f"ratio: {with_policies / without:.2f}, of at most {LIMIT}")
    if with_policies > LIMIT * without:
        raise SystemExit(1)


if __name__ == "__main__":
    main()
