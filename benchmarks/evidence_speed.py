"""CPU time for a continuous pair against bopforge's, in one run, and the time for 180 pairs.

Give the path of bopforge's `continuous_pipeline`, installed in an environment of its own, to time
it too. `make benchmark-evidence` does.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import duckdb
import pandas as pd
import yaml

from riskburden.reading.folder import read_folder
from riskburden.subjects.contract import input_tables
from riskburden.subjects.evidence.extraction import ALTERNATIVE, REFERENCE
from riskburden.subjects.evidence.results import fit_pairs
from riskburden.subjects.evidence.settings import BOPFORGE_KNOT_BOUNDS, BOPFORGE_PRIOR, Conventions
from simulated_studies import SCENARIOS, simulate

SPLINE = {
    "spline_knots": [0, 0.25, 0.5, 0.75, 1],
    "spline_knots_type": "domain",
    "spline_degree": 2,
    "spline_r_linear": True,
    "spline_l_linear": False,
    "prior_spline_monotonicity": "increasing",
    "prior_spline_maxder_gaussian": BOPFORGE_PRIOR,
}
DRAWS = {"risk_lower": None, "risk_upper": None, "num_points": 100, "num_draws": 250}
SETTINGS = {
    "seed": 0,
    "fit_signal_model": {
        "cov_model": SPLINE,
        "knots_samples": {
            "knot_bounds": BOPFORGE_KNOT_BOUNDS,
            "min_dist": [0] * 4,
            "num_samples": 50,
        },
        "signal_model": {"inlier_pct": 0.9},
        "signal_model_fit_model": {"outer_step_size": 20.0},
    },
    "select_bias_covs": {"cov_finder": {"pre_selected_covs": []}},
    "complete_summary": {
        "draws": {**DRAWS, "quantiles": [0.025, 0.975]},
        "score": {"normalize_to_tmrel": False},
    },
    "figure": {"show_ref": True},
}


def write_pairs(inputs: Path, scenarios: list[str]) -> Path:
    (folder := inputs / "studies").mkdir(parents=True)
    blocks = {f"simulated_{seed}-cause": {"seed": 0} for seed in range(len(scenarios))}
    (folder / "settings.yaml").write_text(yaml.safe_dump({"default": SETTINGS} | blocks))
    for seed, scenario in enumerate(scenarios):
        studies = simulate(scenario, "curved", 0.01, seed, unit=100)
        pd.DataFrame(studies.exposures, columns=REFERENCE + ALTERNATIVE).assign(
            study_id=studies.study,
            ln_rr=studies.ln_rr,
            ln_rr_se=studies.se,
            risk_type="continuous",
            risk_unit="g",
        ).to_csv(folder / f"simulated_{seed}-cause.csv", index_label="seq")
    return inputs


def fit_folder(inputs: Path, conventions: Conventions) -> pd.DataFrame:
    rows = duckdb.from_arrow(read_folder(inputs, input_tables()).read_all()).filter(
        "input = 'studies' and record = 'row'"
    )
    studies = rows.select("*, file as origin, null as population_exposure").df()
    fits: pd.DataFrame = fit_pairs(studies, conventions).to_pandas()
    return fits


def side_by_side(folder: Path, pipeline: str) -> None:
    inputs = write_pairs(folder / "one", ["30 x 1-4"])
    before = os.times()
    command = [pipeline, "-i", str(inputs / "studies"), "-o", str(folder / "out")]
    subprocess.run(
        command, check=True, capture_output=True, env=os.environ | {"OMP_NUM_THREADS": "1"}
    )
    after = os.times()
    theirs = sum(after[2:4]) - sum(before[2:4])
    summary = yaml.safe_load(next(folder.glob("out/*/summary.yaml")).read_text())
    print(
        f"bopforge: {theirs:.0f} CPU s, with its start-up and figures; ROS {summary['score']:.3f}"
    )
    conventions: Conventions
    for conventions in ("bopforge", "corrected"):
        start = time.process_time()
        ros = fit_folder(inputs, conventions)["ros"][0]
        ours = time.process_time() - start
        print(
            f"ours, {conventions}: {ours:.2f} CPU s, {theirs / ours:.0f} times less; ROS {ros:.3f}"
        )


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        if len(sys.argv) > 1:
            side_by_side(Path(name), sys.argv[1])
        inputs = write_pairs(Path(name) / "many", list(SCENARIOS) * 60)
        start = time.perf_counter()
        fitted = fit_folder(inputs, "corrected")["stars"].count()
        print(
            f"{fitted} of 180 pairs on {os.cpu_count()} cores: {time.perf_counter() - start:.0f} s"
        )


if __name__ == "__main__":
    main()
