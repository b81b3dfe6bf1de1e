"""What each stated total holds beyond the rows inside it."""

import numpy as np
import pyarrow as pa
from scipy.sparse import csr_array

from riskburden.core.arrays import Flags, Floats, Indices, floats, indices

# A shortfall counts as rounding up to what the printed digits allow, but never past this share
# of the total: between small exact counts, a difference of 1 is real.
_LARGEST_ROUNDED_SHORTFALL = 0.01
# An excess cannot be a remainder, so it always gets the slack of three significant figures. Many
# small integers allow far more, but past this share, or one unit, it is likelier a double count.
_EXCESS_ALWAYS_ROUNDING = 0.005
_LARGEST_ROUNDED_EXCESS = 0.05
_ARITHMETIC_NOISE = 1e-6


def find_remainders(counts: pa.Table, nesting: pa.Table) -> pa.Table:
    """Return each total's `verdict` (remainder, explained or exceeded) and `value`.

    `nesting` pairs every total with every row inside it, at any depth. Working from the inside
    out, a total loses only what each inner row holds of its own, so nothing is taken twice
    however the totals by age, sex, place and cause cross.
    """
    counts = counts.sort_by("count_id")
    ids, size = indices(counts, "count_id"), counts.num_rows
    outer, inner = (
        np.searchsorted(ids, indices(nesting, name)) for name in ("total_id", "part_id")
    )
    inside = csr_array((np.ones(len(outer)), (outer, inner)), shape=(size, size))
    layers = from_inside_out(outer, inner, size)

    # Whole numbers of people with no uncertainty are exact, unless some exceed their total.
    register = indices(counts, "register_id")
    is_exact = ~np.isin(register, register[~np.asarray(counts["may_be_exact"], dtype=bool)])
    difference, verdict = _differences(counts, inside, layers, is_exact)
    if (is_rounded := is_exact & np.isin(register, register[difference < 0])).any():
        difference, verdict = _differences(counts, inside, layers, is_exact & ~is_rounded)

    totals: Flags = np.bincount(outer, minlength=size) > 0
    return pa.table(
        {
            "count_id": ids[totals],
            "verdict": pa.array(verdict[totals], pa.string()),
            "value": difference[totals],
            "is_whole": is_exact[totals],
        }
    )


def _differences(
    counts: pa.Table, inside: csr_array, layers: list[Indices], is_exact: Flags
) -> tuple[Floats, np.ndarray]:
    stated, rounding = floats(counts, "value"), floats(counts, "rounding")
    is_derived = np.asarray(counts["is_derived"], dtype=bool)
    own, difference = stated.copy(), np.zeros(len(stated))
    verdict = np.full(len(stated), "remainder", dtype=object)
    for rows in layers:
        difference[rows] = stated[rows] - inside[rows] @ own
        slack = rounding[rows] + inside[rows] @ (rounding * (verdict == "remainder"))
        verdict[rows] = _judge(difference[rows], stated[rows], slack, 2 * rounding[rows])
        verdict[rows[is_exact[rows] & (difference[rows] > 0.5)]] = "remainder"
        # A derived row carries the rounding of larger ones, and those are judged themselves.
        verdict[rows[is_derived[rows] & (verdict[rows] == "exceeded")]] = "explained"
        own[rows] = np.where(verdict[rows] == "remainder", difference[rows], 0)
    return difference, verdict


def from_inside_out(outer: Indices, inner: Indices, size: int) -> list[Indices]:
    """Group the totals so that each comes after every total that it holds."""
    layers = []
    while len(outer):
        is_open = np.bincount(outer, minlength=size) > 0
        is_waiting = np.bincount(outer[is_open[inner]], minlength=size) > 0
        layers.append(np.flatnonzero(is_open & ~is_waiting))
        outer, inner = outer[is_waiting[outer]], inner[is_waiting[outer]]
    return layers


def _judge(difference: Floats, stated: Floats, printed_slack: Floats, unit: Floats) -> np.ndarray:
    shortfall_slack = np.clip(
        printed_slack, _ARITHMETIC_NOISE * stated, _LARGEST_ROUNDED_SHORTFALL * stated
    )
    excess_slack = np.clip(
        printed_slack,
        _EXCESS_ALWAYS_ROUNDING * stated,
        np.maximum(_LARGEST_ROUNDED_EXCESS * stated, unit),
    )
    return np.select(
        [difference > shortfall_slack, difference < -excess_slack],
        ["remainder", "exceeded"],
        "explained",
    )
