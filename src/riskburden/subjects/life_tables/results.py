"""The rows of int_life_table_intervals."""

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import Floats, Records
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.summaries import intervals
from riskburden.subjects.life_tables.chiang import life_expectancies, probabilities_of_dying

SCHEMA = pa.schema(
    {"table_id": pa.int64()} | dict.fromkeys(["age_start", "value", "lower", "upper"], pa.float64())
)


def summarised(stratum: Records, store: DrawStore) -> pa.RecordBatch:
    """Summarise the tables of one stratum, which has today's first. The others give their gain."""
    stratum = stratum.take(np.lexsort([stratum["age_start"], stratum["table_id"]]))
    tables = stratum.reshape(len(np.unique(stratum["table_id"])), -1)
    bands = tables[0]
    deaths = store.realisations(bands["deaths_draws_id"], bands["deaths"])
    removed = store.realisations(stratum["removed_draws_id"], stratum["removed"])
    left = np.maximum(deaths - removed.reshape(len(tables), *deaths.shape), 0)
    rates = left / bands["population"][:, None]
    widths = bands["age_end"] - bands["age_start"]
    if np.isinf(widths[-1]):
        years = life_expectancies(rates, widths, bands["share_lived"])
        years[1:] -= years[0]
        return _rows(stratum, years.reshape(len(stratum), -1))
    return _rows(tables[:, -1], probabilities_of_dying(rates, widths, bands["share_lived"]))


def _rows(keys: Records, values: Floats) -> pa.RecordBatch:
    central = values[:, 0].copy()
    lower, upper = intervals(central, np.ascontiguousarray(values[:, 1:]))
    columns = [keys["table_id"], keys["age_start"], central, lower, upper]
    return pa.record_batch([pa.array(np.array(c), from_pandas=True) for c in columns], SCHEMA)
