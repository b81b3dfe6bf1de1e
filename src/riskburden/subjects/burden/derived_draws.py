"""Draws of the counts that are worked out from others: remainders, and missing YLLs or YLDs."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.draws.storage import DRAWS_TYPE, draws_column
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.sums import stored_sums, whole_sums
from riskburden.subjects.burden.remainders import from_inside_out

SCHEMA = pa.schema(
    {"draws_id": pa.int64(), "value_draws": DRAWS_TYPE, "share_clipped": pa.float64()}
)


def derived_draws(terms: pd.DataFrame, store: DrawStore) -> Iterator[pa.RecordBatch]:
    """Work out the rows of int_count_terms from the inside out, holding each draw at 0 or more."""
    ids, places = np.unique(terms[["sum_id", "part_id"]].to_numpy(), return_inverse=True)
    outer, inner = places.reshape(-1, 2).T
    for layer in from_inside_out(outer, inner, len(ids)):
        ready = terms[np.isin(outer, layer)]
        uncertain = ready["sum_id"][store.has(ready["part_id"].to_numpy())]
        for batch in whole_sums(ready[ready["sum_id"].isin(uncertain)], store.draw_count):
            sums = stored_sums(batch, store)
            draws = np.maximum(sums.values[:, 1:], 0)
            column = draws_column(draws, np.ones(len(draws), dtype=bool))
            yield pa.record_batch([sums.ids, column, (sums.values[:, 1:] < 0).mean(axis=1)], SCHEMA)
            store.add(sums.ids, draws)
