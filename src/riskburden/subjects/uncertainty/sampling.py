"""Draws for input values, from their bounds, their standard errors or the user's own draws."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
import pyarrow as pa
from scipy.special import expit, logit

from riskburden.core.arrays import Floats, Indices, floats, indices, texts
from riskburden.core.draws.storage import DRAWS_TYPE, draws_column, flatten_draws
from riskburden.core.draws.streams import (
    Z_975,
    apart_by_year,
    correlated_ranks,
    normal_strata,
    uniform_strata,
)
from riskburden.runtime.threads import in_threads

_Map = Callable[[Floats], Floats]

# For each scale: the map to the real line, its inverse, and the limits that draws must respect.
_SCALES: dict[str, tuple[_Map, _Map, float, float]] = {
    "real": (np.positive, np.positive, -np.inf, np.inf),
    "ratio": (np.log, np.exp, 0, np.inf),
    "count": (np.log, np.exp, 0, np.inf),
    "share": (logit, expit, 0, 1),
    "fraction": (lambda paf: -np.log1p(-paf), lambda y: -np.expm1(-y), -np.inf, 1),
}
SCHEMA = pa.schema({"row_id": pa.int64(), "draws_id": pa.int64(), "value_draws": DRAWS_TYPE})
# Sorting by content makes the choice between equal shares independent of row order, and brings
# together the rows that share their random numbers.
DRAWING_ORDER = "share_set_id, stream, location_stream, sex_stream, value, lower, upper, se"
# Shares that add to this much or more describe the whole population.
_COMPLETE = 0.995


def from_bounds(scale: str, central: Floats, lower: Floats, upper: Floats, z: Floats) -> Floats:
    """Return split-normal draws whose median is `central` and whose 95% interval is as given.

    The three values are columns, and `z` is a row of normal scores.
    """
    forward, inverse, minimum, maximum = _SCALES[scale]
    is_below, reach = z < 0, np.abs(z) / Z_975
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        centre = forward(central)
        steps = np.where(is_below, forward(lower) - centre, forward(upper) - centre)
        steps *= reach
        steps += centre
        curved = inverse(steps)
    # A value or bound that sits on a limit has no place on the curved scale.
    limits = (minimum, maximum)
    if not np.isin([central, lower, upper], limits).any():
        return curved
    bound = np.where(is_below, lower, upper)
    straight = np.clip(central + reach * (bound - central), minimum, maximum)
    return np.where(np.isin(central, limits) | np.isin(bound, limits), straight, curved)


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
        draws = _draw_batch(batch, seed, count, correlations)
        column = draws_column(draws, np.ones(len(draws), dtype=bool))
        return pa.record_batch(
            [*(indices(batch, name) for name in SCHEMA.names[:2]), column], SCHEMA
        )

    return in_threads(drawn, _whole_sets(values) if count else ())


def _whole_sets(tables: Iterable[pa.Table]) -> Iterator[pa.Table]:
    """Cut the rows again, never inside a set of shares."""
    held: list[pa.Table] = []
    for table in tables:
        rows = pa.concat_tables([*held, table])
        last_set = _set_starts(rows)[-1]
        held = [rows.slice(last_set)]
        if last_set:
            yield rows.slice(0, last_set)
    yield from held


def _set_starts(values: pa.Table) -> Indices:
    # Rows outside any set have NaN, which differs even from itself.
    return np.flatnonzero(np.diff(floats(values, "share_set_id"), prepend=np.nan) != 0)


def _ranks(values: pa.Table, seed: int, count: int, correlations: dict[str, float]) -> Indices:
    dimensions = {
        name: (list(texts(values, f"{name}_stream")), rho) for name, rho in correlations.items()
    }
    years = dimensions.pop("year", None)
    ranks = correlated_ranks(list(texts(values, "stream")), list(dimensions.values()), seed, count)
    return apart_by_year(ranks, *years, seed) if years else ranks


def _draw_batch(values: pa.Table, seed: int, count: int, correlations: dict[str, float]) -> Floats:
    central, lower, upper, se = (
        floats(values, name)[:, None] for name in ("value", "lower", "upper", "se")
    )
    scales = texts(values, "scale")
    ranks = _ranks(values, seed, count, correlations)
    # Each row's draws are made in rising order, and then put in its stream's.
    z = normal_strata(count)
    has_bounds = ~np.isnan(lower[:, 0])
    draws = np.empty((len(central), count))
    draws[~has_bounds] = central[~has_bounds]
    for scale in set(scales):
        rows = (scales == scale) & has_bounds
        if scale == "uniform":
            draws[rows] = lower[rows] + (upper - lower)[rows] * uniform_strata(count)
            continue
        draws[rows] = from_bounds(scale, central[rows], lower[rows], upper[rows], z)
        rows = (scales == scale) & ~has_bounds & ~np.isnan(se[:, 0])
        draws[rows] = from_standard_error(scale, central[rows], se[rows], z)
    draws = draws.take(ranks + count * np.arange(len(draws))[:, None])

    given, lengths = flatten_draws(values["given_draws"])
    is_given = lengths > 0
    first = (np.cumsum(lengths) - lengths)[is_given, None]
    draws[is_given] = given[first + np.arange(count) % lengths[is_given, None]]

    readiness = floats(values, "readiness_to_yield")
    starts = _set_starts(values).tolist()
    for rows_of_set in map(slice, starts, [*starts[1:], None]):
        if scales[rows_of_set.start] == "share":
            draws[rows_of_set] = balance_shares(
                central[rows_of_set, 0],
                draws[rows_of_set],
                readiness[rows_of_set],
                bool(is_given[rows_of_set].any()),
            )
    return draws
