"""Made-up inputs for `continuous_pafs`, in the form that the dbt models give them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats
from riskburden.subjects.attribution.batches import with_like_together

DRAWS, AGES = 1000, 17
# The seven heaviest families in GBD's weights for LDL cholesterol, rounded.
ENSEMBLE = {
    "log_logistic": 0.23,
    "beta": 0.23,
    "mirrored_gumbel": 0.15,
    "weibull": 0.12,
    "gamma": 0.11,
    "inverse_gamma": 0.08,
    "normal": 0.08,
}
_ROWS = pa.schema(
    dict.fromkeys(["level", "increment", "sd", "value"], pa.float64())
    | {"set_id": pa.int64(), "shape": pa.string(), "family": pa.string()}
    | {"value_draws": pa.list_(pa.float32())}
)
_SETS = ["exposure_set_id", "rr_set_id", "tmrel_set_id", "weights_set_id"]
_SETTINGS = {"direction": "harmful", "tails": "keep", "interpolation": "linear", "sd_scale": 1.0}
_UNSET = dict.fromkeys(
    ["lower_cap", "upper_cap", "exposure_min", "exposure_max", *_SETS[2:]], np.nan
)


@dataclass
class Study:
    """A value is a number, or an array that holds the central value and then the draws."""

    sets: list[list[dict[str, Any]]] = field(default_factory=list)
    calculations: list[dict[str, Any]] = field(default_factory=list)

    def add_set(self, values: Any, **columns: Any) -> int:
        """Add a row for each value. A column has an entry for each row, or one for all."""
        rows = []
        for i, value in enumerate(values):
            central, *_ = realisations = np.atleast_1d(value)
            row = {name: x[i] if np.ndim(x) else x for name, x in columns.items()}
            draws = realisations[1:].astype(np.float32) if len(realisations) > 1 else None
            rows.append(row | {"set_id": len(self.sets), "value": central, "value_draws": draws})
        self.sets.append(rows)
        return len(self.sets) - 1

    def add_calculation(self, exposure: int, rr: int, **settings: Any) -> None:
        ids = {
            "calculation_id": len(self.calculations),
            "exposure_set_id": exposure,
            "rr_set_id": rr,
        }
        self.calculations.append(_SETTINGS | _UNSET | ids | settings)

    def tables(self, part: slice = slice(None)) -> tuple[pd.DataFrame, pa.Table]:
        """Return some calculations, and the rows that they need."""
        calculations = pd.DataFrame(self.calculations[part])
        needed = np.unique(calculations[_SETS].to_numpy(dtype=float))
        rows = [row for set_id in needed[needed >= 0] for row in self.sets[int(set_id)]]
        return calculations, pa.Table.from_pylist(rows, _ROWS)

    def chunks(self, size: int) -> Iterator[tuple[pd.DataFrame, pa.Table]]:
        """Cut the calculations into batches, as a build does."""
        ordered = with_like_together(duckdb.from_df(pd.DataFrame(self.calculations)))
        study = Study(self.sets, ordered.df().to_dict("records"))
        return (study.tables(slice(i, i + size)) for i in range(0, len(self.calculations), size))

    def draw(self, set_id: int, draw: int) -> Floats:
        return np.array([row["value_draws"][draw] for row in self.sets[set_id]], dtype=float)


def add_risk(
    study: Study,
    strata: int,
    family: str = "normal",
    points: int = 0,
    causes: int = 1,
    **settings: Any,
) -> Study:
    """Add a risk like blood pressure: a curve if it has points, or else a log-linear one.

    The mean, the relative risks of each age and the TMREL all vary by draw.
    """
    rng = np.random.default_rng(len(study.sets))

    def around(central: float, error: float) -> Floats:
        return central + error * np.append(0, rng.standard_normal(DRAWS))

    def relative_risk(age: int) -> int:
        slope = (0.055 - 0.002 * age) * np.exp(around(0, 0.12))
        if not points:
            return study.add_set([np.exp(10 * slope)], increment=10, shape="log_linear")
        levels = np.linspace(100, 200, points)
        bend = (levels[:, None] - 100) / 100 * around(0.3, 0.05)
        log_rr = slope * (levels[:, None] - 100) * (1 - bend)
        return study.add_set(np.exp(log_rr), level=levels, shape="curve")

    settings["tmrel_set_id"] = study.add_set([np.append(112.5, rng.uniform(110, 115, DRAWS))])
    if family == "ensemble":
        settings["weights_set_id"] = study.add_set(ENSEMBLE.values(), family=list(ENSEMBLE))
    risks = [[relative_risk(age) for _ in range(causes)] for age in range(AGES)]
    for stratum in range(strata):
        mean = around(rng.uniform(115, 150), rng.uniform(0.5, 3))
        exposure = study.add_set([mean], sd=rng.uniform(10, 22), family=family)
        for rr in risks[stratum % AGES]:
            study.add_calculation(exposure, rr, **settings)
    return study


def world() -> Study:
    """Return 180 places by 34 groups of sex and age, with seven pairs that share no exposure."""
    study, strata = Study(), 180 * 2 * AGES
    for cap in (np.nan, np.nan, 200, 200):
        add_risk(study, strata, upper_cap=cap)
    for points in (20, 50, 100):
        add_risk(study, strata, "ensemble", points)
    return study
