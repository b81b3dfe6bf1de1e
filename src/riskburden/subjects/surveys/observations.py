"""Survey rows on the scale of their model, as a value `y` and its `variance`."""

import numpy as np
import pandas as pd
from scipy.special import logit

from riskburden.core.arrays import Floats
from riskburden.core.draws.streams import Z_975
from riskburden.core.findings import Finding, Severity
from riskburden.subjects.surveys.transforms import LOGIT, Transform

# What a survey is taken to have measured, when no survey of its indicator says.
ASSUMED_SAMPLE = 200
# A published 0 may be anything under 0.05%, however large the sample.
_MOST_BEHIND_A_ZERO = 1000


def note(severity: Severity, code: str, rows: pd.DataFrame, message: str) -> list[Finding]:
    """Return a finding that cites the first of some rows, or none if there are no rows."""
    if rows.empty:
        return []
    first, more = rows.sort_values("row_id").iloc[0], rows["row_id"].nunique() - 1
    origin = first["origin"] + (f" (and {more} more)" if more else "")
    return [Finding(severity, first["input"], code, f"{origin}: {message}")]


def on_logit_scale(share: Floats, people: Floats) -> tuple[Floats, Floats]:
    """Half a case and half a non-case are added where there are none of either."""
    is_inside = (share > 0) & (share < 1)
    people = np.where(is_inside, people, np.minimum(people, _MOST_BEHIND_A_ZERO))
    share = np.where(is_inside, share, (share * people + 0.5) / (people + 1))
    return logit(share), 1 / (people * LOGIT.slope(share))


def observed(
    rows: pd.DataFrame, transform: Transform, sd: float
) -> tuple[pd.DataFrame, list[Finding]]:
    """Return one indicator's rows with y and variance. `sd` is between people, or NaN."""
    value, lower, upper, se, count = (
        rows[name].to_numpy(float) for name in ("value", "lower", "upper", "se", "sample_size")
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        slope = transform.slope(value)
        spread = (transform.forward(upper) - transform.forward(lower)) / (2 * Z_975)
        plain = (upper - lower) / (2 * Z_975) / slope
        one_person = 1 / slope if transform is LOGIT else (sd / slope) ** 2
        # Each source in turn serves the rows that those before it have left.
        variance = np.full(len(rows), np.nan)
        for source in ((se / slope) ** 2, spread**2, plain**2, one_person / count):
            variance = np.where(
                np.isnan(variance) & (source > 0) & (source < np.inf), source, variance
            )
        # Of a share, the effective sample size; at 0 or 1 it is all that a variance can rest on.
        people = np.where(slope > 0, one_person / variance, count)
        people = np.where(
            np.isnan(people) & (slope == 0) & (upper > lower), 3 / (upper - lower), people
        )
    precision = people if transform is LOGIT else 1 / variance
    is_unknown = np.isnan(precision)
    known = precision[~is_unknown & ~rows["is_held_out"].to_numpy()]
    if len(known):
        assumed, basis = (
            np.quantile(known, 0.1),
            "as imprecise as the least precise tenth of the others",
        )
    else:
        typical = sd if sd > 0 else max(float(np.abs(value).mean()), 1e-6) / 2
        assumed = ASSUMED_SAMPLE if transform is LOGIT else ASSUMED_SAMPLE * (slope / typical) ** 2
        basis = f"a simple random sample of {ASSUMED_SAMPLE}"
    precision = np.where(is_unknown, assumed, precision)
    if transform is LOGIT:
        y, variance = on_logit_scale(value, precision)
    else:
        y, variance = transform.forward(value), 1 / precision
    message = (
        f"the precision of this {rows['indicator'].iloc[0]} is unknown, so it is taken to be "
        f"{basis}. Give se, or lower and upper, or for a fraction sample_size."
    )
    findings = note("warning", "precision_assumed", rows[is_unknown], message)
    return rows.assign(y=y, variance=variance), findings
