"""Draws for input values, from their bounds, their standard errors or the user's own draws."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from scipy.special import expit, logit

from riskburden.core.arrays import (
    Flags,
    Floats,
    Indices,
    codes,
    floats,
    indices,
    labels,
    run_starts,
    texts,
    whole_runs,
)
from riskburden.core.compiling import compiled_in_order
from riskburden.core.draws.storage import DRAWS_TYPE, draws_column, flatten_draws
from riskburden.core.draws.streams import (
    Z_975,
    apart_by_year,
    correlated_ranks,
    normal_strata,
    uniform_strata,
)
from riskburden.runtime.warehouse import batches_in_threads


def _paf_of_hazard(hazard: Floats, out: Floats) -> Floats:
    return np.negative(np.expm1(-hazard), out=out)


# For each scale: the map to the real line, its inverse, and the limits that draws must respect.
_SCALES: dict[str, tuple[Callable[[Floats], Floats], Callable[..., Floats], float, float]] = {
    "real": (np.positive, np.positive, -np.inf, np.inf),
    "ratio": (np.log, np.exp, 0, np.inf),
    "count": (np.log, np.exp, 0, np.inf),
    "share": (logit, expit, 0, 1),
    "fraction": (lambda paf: -np.log1p(-paf), _paf_of_hazard, -np.inf, 1),
}
SCHEMA = pa.schema({"row_id": pa.int64(), "draws_id": pa.int64(), "value_draws": DRAWS_TYPE})
# Sorting by content makes the choice between equal shares independent of row order, and brings
# together the rows that share their random numbers.
DRAWING_ORDER = "share_set_id, stream, location_stream, sex_stream, value, lower, upper, se"
# Shares that add to this much or more describe the whole population.
_COMPLETE = 0.995


def from_bounds(
    scale: str,
    central: Floats,
    lower: Floats,
    upper: Floats,
    z: Floats,
    z_rows: Indices | None = None,
) -> Floats:
    """Return split-normal draws whose median is `central` and whose 95% interval is as given.

    The three values are columns. `z` is a row of normal scores, or several, of which `z_rows` picks
    one for each value.
    """
    forward, inverse, minimum, maximum = _SCALES[scale]
    z = np.atleast_2d(z)
    z_rows = np.zeros(len(central), dtype=np.int64) if z_rows is None else z_rows
    values, reach = np.hstack([central, lower, upper], dtype=np.float64), z / Z_975
    draws = np.empty((len(values), z.shape[1]))
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        _split(forward(values), reach, z_rows, draws)
        inverse(draws, out=draws)
    # A value or bound that sits on a limit has no place on the curved scale.
    is_limit = (values == minimum) | (values == maximum)
    if len(rows := np.flatnonzero(is_limit.any(axis=1))):
        straight = np.empty((len(rows), z.shape[1]))
        _split(values[rows], reach, z_rows[rows], straight)
        is_centre, is_lower, is_upper = is_limit[rows].T[:, :, None]
        is_straight = is_centre | np.where(z[z_rows[rows]] < 0, is_lower, is_upper)
        draws[rows] = np.where(is_straight, np.clip(straight, minimum, maximum), draws[rows])
    return draws


@compiled_in_order
def _split(values: Floats, reach: Floats, reach_rows: Indices, draws: Floats) -> None:
    """Go from the first of each row's values towards the second or the third, by `reach`."""
    for row in range(len(values)):
        centre, own, drawn = values[row, 0], reach[reach_rows[row]], draws[row]
        down, up = centre - values[row, 1], values[row, 2] - centre
        for draw in range(len(drawn)):
            drawn[draw] = centre + own[draw] * (down if own[draw] < 0 else up)


def from_standard_error(scale: str, central: Floats, se: Floats, z: Floats) -> Floats:
    """Return normal draws held within the scale's limits; for a ratio, lognormal draws."""
    if scale == "ratio":
        return central * np.exp(z * se / central)
    _, _, minimum, maximum = _SCALES[scale]
    return np.clip(central + z * se, minimum, maximum)


def balance_shares(central: Floats, draws: Floats, readiness: Floats, is_given: bool) -> Floats:
    """Make the draws of one population's shares, a row for each share, add up as they should.

    Rescaling all of them would narrow every interval. So where the shares cover everyone, those
    with the highest `readiness` to yield (or else the largest) take what the others leave.
    """
    total = central.sum()
    if total >= _COMPLETE and not is_given and np.count_nonzero(central) > 1:
        readiness = readiness * (central > 0)
        takes_rest = (readiness == readiness.max()) & (central > 0)
        if takes_rest.sum() == np.count_nonzero(central) or not readiness.any():
            takes_rest = np.arange(len(central)) == np.argmax(central)
        rest = np.maximum(total - draws[~takes_rest].sum(axis=0), 0)
        portion = np.where(takes_rest, central, 0) / central[takes_rest].sum()
        draws = np.where(takes_rest[:, None], portion[:, None] * rest, draws)
    balanced: Floats = draws / np.maximum(draws.sum(axis=0), 1)
    return balanced


def draw_inputs(
    values: Iterable[pa.Table], seed: int, count: int, correlations: dict[str, float]
) -> Iterator[pa.RecordBatch]:
    """Yield the draws of each row of int_uncertain_values, given in the order DRAWING_ORDER."""

    def drawn(batch: pa.Table) -> pa.RecordBatch:
        draws = draw_batch(batch, seed, count, correlations)
        column = draws_column(draws, np.ones(len(draws), dtype=bool))
        return pa.record_batch(
            [*(indices(batch, name) for name in SCHEMA.names[:2]), column], SCHEMA
        )

    return batches_in_threads(drawn, whole_runs(values if count else (), "share_set_id"))


def _ranks(
    values: pa.Table, seed: int, count: int, correlations: dict[str, float]
) -> tuple[Indices, Indices]:
    """Return the distinct rows of ranks, and which of them each value has."""
    telling = ["stream", *(f"{name}_stream" for name, rho in correlations.items() if rho < 1)]
    which = labels(*(codes(values, column) for column in telling))
    distinct = values.select(["stream", *(f"{name}_stream" for name in correlations)]).take(
        np.unique(which, return_index=True)[1]
    )
    dimensions = {
        name: (list(texts(distinct, f"{name}_stream")), rho) for name, rho in correlations.items()
    }
    years, streams = dimensions.pop("year", None), list(texts(distinct, "stream"))
    ranks = correlated_ranks(streams, list(dimensions.values()), seed, count)
    return apart_by_year(ranks, *years, seed) if years else ranks, which


def draw_batch(values: pa.Table, seed: int, count: int, correlations: dict[str, float]) -> Floats:
    """Return a row of draws for each of some rows of int_uncertain_values, in whole sets."""
    central, lower, upper, se = (
        floats(values, name)[:, None] for name in ("value", "lower", "upper", "se")
    )
    ranks, which = _ranks(values, seed, count, correlations)
    z, has_bounds = normal_strata(count)[ranks], ~np.isnan(lower[:, 0])

    def drawn(rows: Indices) -> Floats:
        scale = values["scale"][rows[0]].as_py()
        if has_bounds[rows[0]] and scale == "uniform":
            return lower[rows] + (upper - lower)[rows] * uniform_strata(count)[ranks[which[rows]]]
        if has_bounds[rows[0]]:
            return from_bounds(scale, central[rows], lower[rows], upper[rows], z, which[rows])
        if scale == "uniform" or np.isnan(se[rows[0], 0]):
            return np.repeat(central[rows], count, axis=1)
        return from_standard_error(scale, central[rows], se[rows], z[which[rows]])

    ways = labels(codes(values, "scale"), has_bounds, np.isnan(se[:, 0]))
    if ways.any():
        draws = np.empty((len(central), count))
        for way in range(ways.max() + 1):
            rows = np.flatnonzero(ways == way)
            draws[rows] = drawn(rows)
    else:
        draws = drawn(np.arange(len(central)))

    given, lengths = flatten_draws(values["given_draws"])
    is_given = lengths > 0
    first = (np.cumsum(lengths) - lengths)[is_given, None]
    draws[is_given] = given[first + np.arange(count) % lengths[is_given, None]]
    _balance_sets(values, draws, is_given)
    return draws


def _balance_sets(values: pa.Table, draws: Floats, is_given: Flags) -> None:
    is_share = np.asarray(pc.equal(values["scale"], "share"), dtype=bool)
    if not is_share.any():
        return
    central, readiness = floats(values, "value"), floats(values, "readiness_to_yield")
    # Rows outside any set have NaN, which differs even from itself.
    starts = run_starts(floats(values, "share_set_id"))
    stops = np.append(starts[1:], len(values))
    # Most sets leave some people out in every draw, and so need nothing.
    is_complete = np.add.reduceat(central, starts) >= _COMPLETE - 1e-9
    may_pass_one = ~(np.add.reduceat(draws.max(axis=1), starts) < 1 - 1e-9)
    is_due = is_share[starts] & (is_complete | may_pass_one)
    for rows in map(slice, starts[is_due].tolist(), stops[is_due].tolist()):
        draws[rows] = balance_shares(
            central[rows], draws[rows], readiness[rows], bool(is_given[rows].any())
        )
