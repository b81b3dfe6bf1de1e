"""Speed and error of `continuous_pafs` against the usual ways, each ratio measured in one run.

Usage: python benchmarks/kernel.py [PYTHON]

Give the interpreter of an environment that has risk_distributions, to time that package too.
"""

import json
import math
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

# First, so that BLAS has one thread, as in a build.
from kernel_cores import integrating, least_seconds, on_one_and_all, print_gains

# isort: split
import numpy as np

from kernel_baselines import ensemble_by_gbd_rule, ensemble_by_quad, normal_by_quad
from kernel_studies import DRAWS, ENSEMBLE, Study, add_risk, world
from riskburden.core.arrays import Floats
from riskburden.runtime.threads import thread_count
from riskburden.subjects.attribution.continuous import continuous_pafs

CALCULATIONS, CORES = 2000, thread_count()
OTHER_MIXES: dict[str, dict[str, Any]] = {
    "gamma x log-linear": {"family": "gamma"},
    "lognormal x log-linear, capped": {"family": "lognormal", "upper_cap": 200},
    "ensemble x log-linear, capped": {"family": "ensemble", "upper_cap": 200},
    "normal x curve": {"points": 50},
    "normal x log-linear, tails gbd": {"tails": "gbd"},
    "ensemble x curve, three causes": {"family": "ensemble", "points": 50, "causes": 3},
    "ensemble x spline": {"family": "ensemble", "points": 50, "interpolation": "spline"},
    "ensemble x curve, tails gbd": {"family": "ensemble", "points": 50, "tails": "gbd"},
}


def our_runs(study: Study) -> list[Callable[[], object]]:
    """Return a run of the study on one core, and one on all."""
    return on_one_and_all(integrating(study, CALCULATIONS), CORES)


def sample(study: Study, count: int) -> Iterator[tuple[Any, ...]]:
    """Yield the arguments of a baseline for draw i of calculation i."""
    for i, calculation in enumerate(study.calculations[:count]):
        mean, rr, tmrel = (
            study.draw(calculation[f"{x}_set_id"], i) for x in ("exposure", "rr", "tmrel")
        )
        sd = study.sets[calculation["exposure_set_id"]][0]["sd"]
        if len(rr) == 1:
            cap = float(np.fmin(calculation["upper_cap"], np.inf))
            yield mean.item(), float(sd), math.log(rr.item()) / 10, tmrel.item(), cap
        else:
            levels = np.array([row["level"] for row in study.sets[calculation["rr_set_id"]]])
            yield mean.item(), float(sd), tmrel.item(), levels, rr


def our_pafs(study: Study, count: int) -> Floats:
    draws = continuous_pafs(*study.tables(slice(count)), DRAWS)["paf_draws"].to_pylist()
    return np.diagonal(draws).astype(float)


def compare(
    name: str,
    study: Study,
    baseline: Callable[..., float],
    exact: Callable[..., float],
    count: int,
    repeats: int,
) -> float:
    """Print the ratios, and the error in `count` cases. Return our seconds for a draw."""
    cases = list(sample(study, 500))
    times = least_seconds([lambda: [baseline(*case) for case in cases], *our_runs(study)], repeats)
    theirs, one, every = np.divide(
        times, [len(cases), *[len(study.calculations) * DRAWS] * 2]
    ).tolist()
    error = np.abs(our_pafs(study, count) - [exact(*case) for case in cases[:count]]).max()
    print(
        f"{name}: {theirs * 1e6:.0f} us a draw against {every * 1e9:.0f} ns; "
        f"{theirs / every:,.0f} times as fast on {CORES} cores and {theirs / one:,.0f} on one "
        f"({one / every:.2f} times); largest error {error:.0e}"
    )
    return float(every)


def compare_with_peer(python: str, study: Study, ours: float) -> None:
    cases = list(sample(study, 10))
    output = subprocess.run(
        [python, str(Path(__file__).with_name("kernel_peer.py"))],
        input=json.dumps([ENSEMBLE, cases], default=list),
        check=True,
        stdout=subprocess.PIPE,
        text=True,
    )
    theirs, pafs = json.loads(output.stdout)
    print(
        f"the same against risk_distributions: {theirs * 1e3:.0f} ms a draw; {theirs / ours:,.0f} "
        f"times as fast; its PAFs differ by up to {np.abs(our_pafs(study, 10) - pafs).max():.0e}"
    )


def main() -> None:
    print_gains(CORES)
    for name, cap in (("", np.nan), (", capped", 200)):
        study = add_risk(Study(), CALCULATIONS, upper_cap=cap)
        compare(f"normal x log-linear{name}, quad", study, normal_by_quad, normal_by_quad, 500, 20)
    study = add_risk(Study(), CALCULATIONS, "ensemble", points=50)
    ours = compare(
        "ensemble x curve, GBD's rule", study, ensemble_by_gbd_rule, ensemble_by_quad, 8, 4
    )
    if len(sys.argv) > 1:
        compare_with_peer(sys.argv[1], study, ours)

    study = world()
    one, every = least_seconds(our_runs(study), 1)
    print(
        f"world, {len(study.calculations):,} calculations x {DRAWS:,} draws: "
        f"{every:.1f} s on {CORES} cores and {one:.1f} s on one ({one / every:.2f} times)"
    )
    for name, settings in OTHER_MIXES.items():
        study = add_risk(Study(), CALCULATIONS // settings.get("causes", 1), **settings)
        (every,) = least_seconds(our_runs(study)[1:], 1)
        print(f"{name}: {every / len(study.calculations) / DRAWS * 1e9:,.0f} ns a draw")


if __name__ == "__main__":
    main()
