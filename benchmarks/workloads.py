"""Simulated studies of any size: `python benchmarks/workloads.py world FOLDER`.

Each place and year has 15 ages, 2 sexes, 4 measures and 10 pairs of risk and cause. Every exposure,
relative risk, TMREL and burden is uncertain, and nothing is shared between two strata's PAFs.
"""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from riskburden.core.arrays import Floats

LOCATIONS = {"world": 204, "national": 20}
REGIONS = 21
AGES = [f"{start}-{start + 4}" for start in range(25, 95, 5)] + ["95+"]
CAUSES = [f"Simulated cause {letter}" for letter in "ABCDE"]
PRESSURE, MASS, SMOKING = "Simulated pressure", "Simulated body mass", "Simulated smoking"
PAIRS = {PRESSURE: CAUSES[:4], MASS: [*CAUSES[:2], CAUSES[4]], SMOKING: CAUSES[::2]}
FAMILIES = ["normal", "lognormal", "gamma", "gumbel", "weibull", "log_logistic", "inverse_gamma"]


def write_study(
    folder: Path,
    locations: int,
    years: Sequence[int] = (2021,),
    regions: int = REGIONS,
    ages: Sequence[str] = AGES,
) -> Path:
    random = np.random.default_rng(0)
    places = [f"Simulated place {number:03}" for number in range(locations)]
    groups = [f"Simulated region {n * regions // LOCATIONS['world']:02}" for n in range(locations)]
    strata = _crossed(location=places, year=years, sex=["male", "female"], age=ages)
    strata_count = len(strata)
    population = strata.assign(value=random.lognormal(12, 1, strata_count).round())
    tables = {
        "locations": pd.DataFrame(
            [
                *zip(places, groups, strict=True),
                *((g, "Simulated world") for g in sorted({*groups})),
            ],
            columns=["location", "parent"],
        ),
        "population": population,
        "burden": _burden(population, random),
        "exposure": _exposure(strata, random),
        "relative_risk": _relative_risks(ages, random),
        "tmrel": pd.DataFrame({"risk": [PRESSURE, MASS], "lower": [105, 20], "upper": [115, 25]}),
        "risks": pd.DataFrame({"risk": [PRESSURE, MASS], "direction": "harmful"}),
        "ensemble_weights": pd.DataFrame(
            {"risk": MASS, "family": FAMILIES, "weight": random.dirichlet([4] * len(FAMILIES))}
        ),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return folder


def _crossed(**columns: Sequence[Any]) -> pd.DataFrame:
    index = pd.MultiIndex.from_product(list(columns.values()), names=list(columns))
    return index.to_frame(index=False)


def _bounded(rows: pd.DataFrame, column: str, values: Floats, spread: float) -> pd.DataFrame:
    return rows.assign(**{column: values}, lower=values / spread, upper=values * spread)


def _burden(population: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    cells = population.merge(_crossed(cause=CAUSES), how="cross")
    deaths = cells.pop("value").to_numpy() * random.lognormal(-7, 0.7, len(cells))
    ylls, ylds = (deaths * random.uniform(*years, len(cells)) for years in ((5, 50), (1, 10)))
    measures = {"deaths": deaths, "ylls": ylls, "ylds": ylds, "dalys": ylls + ylds}
    return pd.concat(
        _bounded(cells.assign(measure=measure), "value", values, 1.2)
        for measure, values in measures.items()
    )


def _exposure(strata: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    def between(low: float, high: float) -> Floats:
        return random.uniform(low, high, len(strata))

    pressure = strata.assign(risk=PRESSURE, sd=between(10, 22))
    mass = strata.assign(risk=MASS, sd=between(3, 6.5), distribution="ensemble")
    parts = [
        _bounded(pressure, "mean", between(115, 150), 1.03),
        _bounded(mass, "mean", between(21, 31), 1.04),
    ]
    for category in ("former", "light", "heavy"):
        shares = strata.assign(risk=SMOKING, category=category)
        parts.append(_bounded(shares, "prevalence", between(0.02, 0.2), 1.15))
    return pd.concat(parts)


def _relative_risks(ages: Sequence[str], random: np.random.Generator) -> pd.DataFrame:
    slopes = _crossed(risk=[PRESSURE], cause=PAIRS[PRESSURE], age=ages, increment=[10])
    curves = _crossed(risk=[MASS], cause=PAIRS[MASS], level=list(np.linspace(15, 60, 46)))
    groups = _crossed(risk=[SMOKING], cause=PAIRS[SMOKING], category=["former", "light", "heavy"])
    steepness = np.repeat(random.uniform(0.8, 2, len(PAIRS[MASS])), 46)
    log_rrs = [
        (slopes, random.uniform(0.1, 0.6, len(slopes))),
        (curves, -steepness * np.expm1(-(((curves["level"].to_numpy() - 15) / 22) ** 2))),
        (groups, random.uniform(0.2, 2, len(groups))),
    ]
    return pd.concat(
        rows.assign(rr=np.exp(log_rr), lower=np.exp(0.8 * log_rr), upper=np.exp(1.2 * log_rr))
        for rows, log_rr in log_rrs
    )


if __name__ == "__main__":
    write_study(Path(sys.argv[2]), LOCATIONS[sys.argv[1]])
