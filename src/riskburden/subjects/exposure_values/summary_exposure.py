"""Summary exposure values: each stratum's mean over causes, and means of those over people."""

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import Floats, floats, indices, labels
from riskburden.core.draws.storage import DRAWS_TYPE, draws_column
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.summaries import intervals
from riskburden.core.draws.sums import Rows, Terms, stored_sums

STRATA_SCHEMA = pa.schema({"stratum_id": pa.int64(), "sev": pa.float64(), "sev_draws": DRAWS_TYPE})
TOTALS_SCHEMA = pa.schema(
    {"total_id": pa.int64(), **dict.fromkeys(("sev", "sev_lower", "sev_upper"), pa.float64())}
)
_VALUES_IN_CACHE = 50_000


def sev_of(paf: Floats, rr_max: Floats) -> Floats:
    """Return the summary exposure value for one cause, as GBD computes it."""
    held = np.clip(paf, 0, 0.9999)
    held /= 1 - held
    held /= np.where(rr_max > 1, rr_max - 1, np.inf)
    return np.minimum(held, 1)


def stratum_sevs(terms: pa.Table, store: DrawStore) -> pa.RecordBatch:
    """Add up some rows of int_sev_terms. One with no `rr_max` is a prevalence, taken as it is."""
    values = store.realisations(indices(terms, "draws_id"), floats(terms, "value"))
    highest = floats(terms, "rr_max")
    with_risk = np.flatnonzero(~np.isnan(highest))
    highest, ids = highest[with_risk], indices(terms.take(with_risk), "rr_max_draws_id")
    # Many places have the same highest risk.
    _, first, which = np.unique(labels(ids, highest), return_index=True, return_inverse=True)
    rr_max = store.realisations(ids[first], highest[first])
    step = max(_VALUES_IN_CACHE // values.shape[1], 1)
    for start in range(0, len(with_risk), step):
        rows = with_risk[start : start + step]
        values[rows] = sev_of(values[rows], rr_max[which[start : start + step]])
    each = np.arange(len(terms))
    by_stratum = Terms(indices(terms, "sum_id"), each, floats(terms, "weight"))
    sums = by_stratum.applied_to(Rows(each, values))
    draws = draws_column(sums.values[:, 1:], np.full(len(sums.ids), store.draw_count > 0))
    return pa.record_batch([sums.ids, sums.values[:, 0], draws], STRATA_SCHEMA)


def total_sevs(terms: pa.Table, store: DrawStore) -> pa.RecordBatch:
    order = [("sum_id", "ascending"), ("part_id", "ascending")]
    sums = stored_sums(terms.sort_by(order).to_pandas(use_threads=False), store)
    ends = intervals(sums.values[:, 0], sums.values[:, 1:])
    bounds = [pa.array(end, from_pandas=True) for end in ends]
    return pa.record_batch([sums.ids, sums.values[:, 0], *bounds], TOTALS_SCHEMA)
