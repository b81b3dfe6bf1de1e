"""One reference for a risk that has no TMREL, and whose curves are lowest at different levels.

Each curve alone would be compared with its own lowest point, and the sum would be a burden that no
exposure could avert. As GBD does for alcohol, they take the level at which their sum is least.
"""

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Flags, Floats
from riskburden.subjects.attribution.continuous import batches_of_cases

SCHEMA = pa.schema({"risk_key": pa.string(), "level": pa.float64()})


def common_references(calculations: pd.DataFrame, rows: pa.Table) -> pa.Table:
    """`calculations` have no TMREL. Each has its `burden`, and the stratum of its curve."""
    points = rows.select(["set_id", "level"]).to_pandas()
    found = []
    for risk, each in calculations.groupby("risk_key"):
        if each["outcome"].nunique() > 1:
            levels = np.unique(points["level"][points["set_id"].isin(each["rr_set_id"])])
            bounds = each[["exposure_min", "exposure_max"]].to_numpy(float, na_value=np.nan)[0]
            levels = np.unique(np.fmin(np.fmax(levels, bounds[0]), bounds[1]))
            with np.errstate(all="ignore"):
                level = _least_burden(each.assign(direction="both"), rows, levels)
            found += [] if level is None else [{"risk_key": risk, "level": level}]
    return pa.Table.from_pylist(found, SCHEMA)


def _least_burden(calculations: pd.DataFrame, rows: pa.Table, levels: Floats) -> float | None:
    """Return None if the curves need no common level."""
    if not calculations["burden"].any():
        calculations = calculations.assign(burden=1.0)
    burden = np.zeros(len(levels))
    is_lowest: dict[int, Flags] = {}
    for cases in batches_of_cases(calculations, rows, draw_count=0):
        risk, count = cases.risk(), len(cases.index)
        everyone_at = np.repeat(levels[:, None], count, axis=1)
        rr = np.exp(risk.log_rr(np.arange(count), everyone_at))
        today = 1 + cases.exposure(risk).excess_risk(risk)
        burden += np.nan_to_num(rr / today) @ cases.calculations["burden"].to_numpy(dtype=float)
        at_lowest = (rr <= rr.min(axis=0) + 1e-9).T
        is_lowest |= dict(zip(cases.calculations["rr_set_id"], at_lowest, strict=True))
    curves = calculations.drop_duplicates("rr_set_id")
    lowest = np.array([is_lowest[set_id] for set_id in curves["rr_set_id"]], dtype=np.float64)
    if not (_serve_the_same_people(curves) & (lowest @ lowest.T == 0)).any():
        return None
    return float(levels[np.argmax(burden <= burden.min() * (1 + 1e-12))])


def _serve_the_same_people(curves: pd.DataFrame) -> Flags:
    """Flag the pairs of curves for different outcomes whose ages and sexes overlap."""
    outcome, sex, start, end = (
        curves[name].to_numpy() for name in ("outcome", "sex", "age_start", "age_end")
    )
    is_same_sex = (sex[:, None] == sex) | (sex[:, None] == "both") | (sex == "both")
    is_same_age = (start[:, None] < end) & (end[:, None] > start)
    return np.asarray((outcome[:, None] != outcome) & is_same_sex & is_same_age, dtype=bool)
