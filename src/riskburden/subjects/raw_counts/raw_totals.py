"""Which raw deaths and cases are totals of other rows, and what each holds of its own."""

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import indices
from riskburden.core.draws.store import DrawStore
from riskburden.subjects.burden.bands import unusable_bands
from riskburden.subjects.burden.derived_draws import derived_draws
from riskburden.subjects.burden.remainders import find_remainders


def judge_totals(
    counts: pa.Table, nesting: pa.Table, series: pa.Table, store: DrawStore
) -> pa.Table:
    """Return the verdicts of `find_remainders`, and `redundant` for bands that finer ones cover.

    The store holds each count's draws under twice its id, and gets its remainder's under the next.
    """
    bands = unusable_bands(series)
    redundant = bands.filter(np.asarray(bands["verdict"]) == "redundant")

    def without_redundant(table: pa.Table, *columns: str) -> pa.Table:
        ids = indices(redundant, "count_id")
        return table.filter(~np.any([np.isin(indices(table, c), ids) for c in columns], axis=0))

    counts = counts.append_column("is_derived", pa.array(np.zeros(counts.num_rows, dtype=bool)))
    counts, nesting = (
        without_redundant(counts, "count_id"),
        without_redundant(nesting, "total_id", "part_id"),
    )
    totals = find_remainders(counts, nesting).drop_columns("is_whole")
    terms = _remainder_terms(counts.to_pandas(), nesting.to_pandas(), totals.to_pandas())
    clipped = {
        row["draws_id"]: row["share_clipped"]
        for batch in derived_draws(terms, store)
        for row in batch.drop_columns("value_draws").to_pylist()
    }
    own_ids = 2 * indices(totals, "count_id") + 1
    totals = totals.append_column("value_draws", store.column(own_ids))
    shares = pa.array([clipped.get(each, 0) for each in own_ids], pa.float64())
    totals = totals.append_column("share_clipped", shares)
    return pa.concat_tables([totals, redundant], promote_options="default")


def _remainder_terms(
    counts: pd.DataFrame, nesting: pd.DataFrame, totals: pd.DataFrame
) -> pd.DataFrame:
    """A remainder is its total, less the plain rows and the other remainders inside it."""
    stated = counts.assign(part_id=2 * counts["count_id"], part_value=counts["value"])
    remainders = totals[totals["verdict"] == "remainder"]
    remainders = remainders.assign(
        part_id=2 * remainders["count_id"] + 1, part_value=remainders["value"]
    )
    own = pd.concat([stated[~stated["count_id"].isin(totals["count_id"])], remainders])
    inside = nesting.rename(columns={"part_id": "count_id"}).merge(own, on="count_id")
    terms = pd.concat(
        [stated.assign(total_id=stated["count_id"], weight=1.0), inside.assign(weight=-1.0)]
    )
    terms = terms[terms["total_id"].isin(remainders["count_id"])]
    return terms.assign(sum_id=2 * terms["total_id"] + 1)
