"""Summary exposure values: each stratum's mean over causes, and means of those over people."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats
from riskburden.core.draws.storage import DRAWS_TYPE, draws_column
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.summaries import intervals
from riskburden.core.draws.sums import Rows, Terms, stored_sums, whole_sums

STRATA_SCHEMA = pa.schema({"stratum_id": pa.int64(), "sev": pa.float64(), "sev_draws": DRAWS_TYPE})
TOTALS_SCHEMA = pa.schema(
    {"total_id": pa.int64(), **dict.fromkeys(("sev", "sev_lower", "sev_upper"), pa.float64())}
)


def sev_of(paf: Floats, rr_max: Floats) -> Floats:
    """Return the summary exposure value for one cause, as GBD computes it."""
    held = np.clip(paf, 0, 0.9999)
    return np.minimum(held / (1 - held) / np.where(rr_max > 1, rr_max - 1, np.inf), 1)


def stratum_sevs(terms: pd.DataFrame, store: DrawStore) -> Iterator[pa.RecordBatch]:
    """Add up the rows of int_sev_terms. One with no `rr_max` is a prevalence, taken as it is."""
    for batch in whole_sums(terms, store.draw_count):
        values = store.realisations(batch["draws_id"].to_numpy(), batch["value"].to_numpy())
        has_risk = batch["rr_max"].notna().to_numpy()
        risks = batch[has_risk]
        rr_max = store.realisations(
            risks["rr_max_draws_id"].to_numpy(dtype=np.int64), risks["rr_max"].to_numpy()
        )
        values[has_risk] = sev_of(values[has_risk], rr_max)
        each = np.arange(len(batch))
        sums = Terms.of(batch.assign(part_id=each)).applied_to(Rows(each, values))
        draws = draws_column(sums.values[:, 1:], np.full(len(sums.ids), store.draw_count > 0))
        yield pa.record_batch([sums.ids, sums.values[:, 0], draws], STRATA_SCHEMA)


def total_sevs(terms: pd.DataFrame, store: DrawStore) -> Iterator[pa.RecordBatch]:
    for batch in whole_sums(terms, store.draw_count):
        sums = stored_sums(batch, store)
        ends = intervals(sums.values[:, 0].copy(), sums.values[:, 1:].copy())
        bounds = [pa.array(end, from_pandas=True) for end in ends]
        yield pa.record_batch([sums.ids, sums.values[:, 0], *bounds], TOTALS_SCHEMA)
