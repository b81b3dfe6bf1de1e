"""The rows of int_life_table_intervals."""

from collections import defaultdict
from itertools import pairwise

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import Floats, Records, records, run_starts
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.summaries import intervals
from riskburden.subjects.life_tables.chiang import life_expectancies, probabilities_of_dying

SCHEMA = pa.schema(
    {"table_id": pa.int64()} | dict.fromkeys(["age_start", "value", "lower", "upper"], pa.float64())
)


def summarised(strata: pa.Table, store: DrawStore) -> pa.Table:
    """Summarise some strata's tables. Each has today's first, and the others give their gain."""
    rows = records(strata)
    rows = rows.take(np.lexsort([rows["age_start"], rows["table_id"], rows["stratum_id"]]))
    ages = np.column_stack([rows["age_start"], rows["age_end"], rows["share_lived"]])
    alike = defaultdict(list)
    for start, stop in pairwise([*run_starts(rows["stratum_id"]).tolist(), len(rows)]):
        alike[ages[start:stop].tobytes()].append(range(start, stop))
    return pa.Table.from_batches([_of_alike(rows.take(each), store) for each in alike.values()])


def _of_alike(strata: Records, store: DrawStore) -> pa.RecordBatch:
    """Take strata, one in each row, that have the same bands and as many tables."""
    tables = strata.reshape(len(strata), len(np.unique(strata["table_id"][0])), -1)
    today, bands = tables[:, :1], tables[0, 0]
    deaths, removed = (
        store.realisations(rows[f"{name}_draws_id"].ravel(), rows[name].ravel()).reshape(
            *rows.shape, -1
        )
        for rows, name in ((today, "deaths"), (tables, "removed"))
    )
    rates = np.maximum(deaths - removed, 0) / today["population"][..., None]
    rates, widths = rates.reshape(-1, *rates.shape[2:]), bands["age_end"] - bands["age_start"]
    if np.isinf(widths[-1]):
        years = life_expectancies(rates, widths, bands["share_lived"]).reshape(removed.shape)
        years[:, 1:] -= years[:, :1]
        return _rows(tables.ravel(), years.reshape(tables.size, -1))
    return _rows(
        tables[..., -1].ravel(), probabilities_of_dying(rates, widths, bands["share_lived"])
    )


def _rows(keys: Records, values: Floats) -> pa.RecordBatch:
    central = values[:, 0]
    columns = [keys["table_id"], keys["age_start"], central, *intervals(central, values[:, 1:])]
    return pa.record_batch([pa.array(np.array(c), from_pandas=True) for c in columns], SCHEMA)
