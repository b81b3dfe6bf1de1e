"""Integrating a few calculations at a time, each batch with just the draws that it needs."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyRelation

from riskburden.core.arrays import Indices, indices, ranges
from riskburden.core.draws.storage import DRAWS_TYPE, rows_per_batch
from riskburden.core.draws.store import DrawStore
from riskburden.runtime.progress import Progress
from riskburden.runtime.threads import Result, Task, thread_count
from riskburden.runtime.warehouse import Warehouse, batches_in_threads
from riskburden.subjects.attribution.calculations import RULES
from riskburden.subjects.attribution.continuous import PAFS_SCHEMA, continuous_pafs

_SET_IDS = ["exposure_set_id", "rr_set_id", "tmrel_set_id", "weights_set_id"]
SCHEMA = PAFS_SCHEMA.append(pa.field("draws_id", pa.int64()))


def sets_of(calculations: pd.DataFrame) -> Indices:
    columns = calculations.filter([*_SET_IDS, *RULES.values()])
    set_ids = columns.to_numpy(dtype=float, na_value=np.nan)
    return np.unique(set_ids[~np.isnan(set_ids)].astype(np.int64))


def with_like_together(calculations: DuckDBPyRelation) -> DuckDBPyRelation:
    """Order them so that a batch does the work on each exposure once, and has few relative risks.

    The work on a relative risk is many small steps, in which threads wait for each other.
    """
    first_risk = "min(rr_set_id) over (partition by exposure_set_id)"
    return calculations.select(f"*, {first_risk} as first_rr_set_id").order(
        ", ".join(["first_rr_set_id", *_SET_IDS, "calculation_id"])
    )


def integrated(
    warehouse: Warehouse, calculations: DuckDBPyRelation, inputs: DuckDBPyRelation
) -> pa.RecordBatchReader:
    """Integrate, with draws where `is_drawn`, and of the mean RR where `keeps_mean_rr`."""
    count = warehouse.count(calculations)
    if not count:
        return SCHEMA.empty_table().to_reader()
    rows = warehouse.table(inputs.select("* exclude (value_draws)").order("set_id"))
    rows = rows.combine_chunks()

    def parts(store: DrawStore) -> Iterator[pa.Table]:
        progress = Progress("Integrating, calculations", count)
        batch_count = count // rows_per_batch(store.draw_count)
        for is_drawn in (False, True):
            alike = with_like_together(calculations.filter(f"is_drawn = {is_drawn}"))
            work = partial(_integrated, rows, store if is_drawn else None)
            for pafs in in_batches(work, warehouse.batches(alike), batch_count):
                yield pafs
                progress.advance(len(pafs))

    return warehouse.computed(SCHEMA, parts, inputs.select("draws_id, value_draws"))


def in_batches(
    work: Callable[[Task], Result], batches: Iterable[Task], count: int
) -> Iterator[Result]:
    """Threads wait least for each other with a batch each. If there are few, they share each."""
    return batches_in_threads(work, batches) if count >= 2 * thread_count() else map(work, batches)


def _integrated(rows: pa.Table, store: DrawStore | None, batch: pa.Table) -> pa.Table:
    calculations = batch.select([f.name for f in batch.schema if not pa.types.is_nested(f.type)])
    frame = calculations.to_pandas(use_threads=False)
    wanted = sets_of(frame)
    first, last = np.searchsorted(indices(rows, "set_id"), [wanted, wanted + 1])
    inputs = rows.take(ranges(first, last))
    draws, draw_count = pa.nulls(len(inputs), DRAWS_TYPE), store.draw_count if store else 0
    if store and draw_count:
        draws = store.column(indices(inputs, "draws_id"))
    pafs = continuous_pafs(frame, inputs.append_column("value_draws", draws), draw_count)
    keeps = frame["keeps_mean_rr"].to_numpy(dtype=bool)
    kept = pafs["mean_rr_draws"].take(pa.array(np.arange(len(keeps)), mask=~keeps))
    pafs = pafs.set_column(pafs.schema.get_field_index("mean_rr_draws"), "mean_rr_draws", kept)
    return pafs.append_column("draws_id", batch["draws_id"].cast(pa.int64()))
