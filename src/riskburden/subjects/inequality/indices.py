"""The measures of the mart inequality, in every draw. Its SQL states their equations."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.summaries import intervals
from riskburden.core.draws.sums import Rows, Terms, whole_sums

_MEASURES = ("gap", "ratio", "slope_index", "relative_index", "excess")
SCHEMA = pa.schema(
    {"comparison_id": pa.int64()}
    | {f"{name}{end}": pa.float64() for name in _MEASURES for end in ("", "_lower", "_upper")}
)


def inequality_intervals(terms: pd.DataFrame, store: DrawStore) -> Iterator[pa.Table]:
    """`terms` are the rows of int_inequality_terms, with `sum_id` for their comparison."""
    for batch in whole_sums(terms, store.draw_count):
        values = store.realisations(batch["draws_id"].to_numpy(), batch["value"].to_numpy())
        columns = {"comparison_id": pa.array(np.unique(batch["sum_id"]))}
        for name, results in measures(batch, values).items():
            central = np.ascontiguousarray(results[:, 0])
            ends = intervals(central, np.ascontiguousarray(results[:, 1:]))
            for end, numbers in zip(("", "_lower", "_upper"), (central, *ends), strict=True):
                columns[f"{name}{end}"] = pa.array(numbers, from_pandas=True)
        yield pa.table(columns, SCHEMA)


def measures(terms: pd.DataFrame, values: Floats) -> dict[str, Floats]:
    """Return a row for each comparison. `values` has a row for each term, and any columns."""
    parts = Rows(np.arange(len(terms)), values)

    def summed(weights: "pd.Series[float]") -> Floats:
        each = Terms(terms["sum_id"].to_numpy(), parts.ids, np.asarray(weights, dtype=np.float64))
        return each.applied_to(parts).values

    to_rate, share = terms["to_rate"].fillna(0), terms["share"].fillna(0)
    offset = terms["midpoint"].fillna(0.5) - 0.5
    variance = (share * offset**2).groupby(terms["sum_id"]).transform("sum")
    first, last = (summed(to_rate * terms[end]) for end in ("is_first", "is_last"))
    mean, slope = summed(to_rate * share), summed(to_rate * share * offset / variance)
    return {
        "gap": first - last,
        "ratio": _over(first, last),
        "slope_index": slope,
        "relative_index": _over(mean + slope / 2, mean - slope / 2),
        "excess": summed(terms["excess_weight"]),
    }


def _over(top: Floats, bottom: Floats) -> Floats:
    return np.divide(top, bottom, out=np.full_like(top, np.nan), where=bottom != 0)
