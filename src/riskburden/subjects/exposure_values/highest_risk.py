"""The relative risk at the highest-risk exposure, which a summary exposure value is a share of."""

from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.draws.storage import DRAWS_TYPE, draws_column
from riskburden.subjects.attribution.continuous import batches_of_cases

_SCHEMA = pa.schema({"draws_id": pa.int64(), "rr_max": pa.float64(), "rr_max_draws": DRAWS_TYPE})
_LEVELS = pa.schema(
    {
        "risk_key": pa.string(),
        "sev_level": pa.float64(),
        "is_without_spread": pa.bool_(),
        "is_among_few": pa.bool_(),
    }
)
_TAIL = 0.05
# Past this the search has found no exposure, only the end of its scale.
_NO_EXPOSURE = 1e16


def highest_risks(calculations: pd.DataFrame, rows: pa.Table, draw_count: int) -> pa.Table:
    if calculations.empty:
        return _SCHEMA.empty_table()
    batches = []
    with np.errstate(all="ignore"):
        for cases in batches_of_cases(calculations, rows, draw_count):
            levels = np.repeat(cases.calculations["sev_level"].to_numpy(dtype=float), cases.width)
            log_rr = cases.risk().log_rr(np.arange(len(levels)), levels)
            # Past this a draw would not fit single precision, and the SEV is 0 all the same.
            rr = np.exp(np.minimum(log_rr, 80)).reshape(-1, cases.width)
            draws = draws_column(rr[:, 1:], np.full(len(rr), cases.width > 1))
            columns = [cases.calculations["draws_id"].to_numpy(), rr[:, 0], draws]
            batches.append(pa.record_batch(columns, schema=_SCHEMA))
    return pa.Table.from_batches(batches, _SCHEMA)


def tail_percentiles(risks: Iterable[tuple[pa.Table, pa.Table]]) -> pa.Table:
    """Each risk comes as its calculations and their input rows."""
    levels = []
    for calculations, rows in risks:
        frame = calculations.sort_by("calculation_id").to_pandas(use_threads=False)
        with np.errstate(all="ignore"):
            levels.append((frame["risk_key"].iloc[0], *_tail_percentile(frame, rows)))
    return pa.Table.from_pylist([dict(zip(_LEVELS.names, x, strict=True)) for x in levels], _LEVELS)


def _tail_percentile(calculations: pd.DataFrame, rows: pa.Table) -> tuple[float | None, bool, bool]:
    """Return the exposure that 5% of all the risk's people pass, and whether all are at it.

    If that exposure carries no risk, it is the one that 5% of those past it pass, and so on. The
    last value says whether that was needed.
    """
    risks = [cases.risk() for cases in batches_of_cases(calculations, rows, draw_count=0)]
    sign = -1 if calculations["direction"].iloc[0] == "protective" else 1
    if not calculations["weight"].any():
        calculations = calculations.assign(weight=1)
    batches = [
        (cases.calculations["weight"].to_numpy(dtype=float), cases.exposure(cases.risk()))
        for cases in batches_of_cases(calculations[calculations["weight"] > 0], rows, draw_count=0)
    ]

    def share_past(distance: float) -> float:
        limits = (-np.inf, distance) if sign > 0 else (-distance, np.inf)
        shares = (w @ e.share_outside(*(np.full(len(w), x) for x in limits)) for w, e in batches)
        return float(sum(shares) / calculations["weight"].sum())

    def carries_risk(distance: float) -> bool:
        each = ((risk, np.full(len(risk.lowest), sign * distance)) for risk in risks)
        log_rrs = (risk.log_rr(np.arange(len(level)), level) for risk, level in each)
        return abs(distance) < _NO_EXPOSURE and any((np.abs(x) > 1e-9).any() for x in log_rrs)

    def tail_of(share: float) -> float:
        return _first_where(lambda distance: share_past(distance) <= _TAIL * share)

    usual = distance = tail_of(1)
    while not carries_risk(distance) and (share := share_past(distance + 1e-9)) > 1e-9:
        distance = tail_of(share)
    if not carries_risk(distance):
        distance = usual
    if abs(distance) > _NO_EXPOSURE:
        return None, False, False
    is_without_spread = share_past(distance - 1e-6 * (1 + abs(distance))) > 1 - 1e-9
    # Rounded as the finding prints it, so that pinning the level changes nothing.
    return float(f"{sign * distance:.6g}"), is_without_spread, distance != usual


def _first_where(is_reached: Callable[[float], bool]) -> float:
    """Bisect on a scale that spans every size of number. Bands make steps, which have no root."""
    low, high = -40.0, 40.0
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (low, middle) if is_reached(float(np.sinh(middle))) else (middle, high)
    return float(np.round(np.sinh(high), 12))
