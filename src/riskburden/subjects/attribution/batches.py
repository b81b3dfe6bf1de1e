"""Integrating a few calculations at a time, each batch with just the draws that it needs."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Indices, indices
from riskburden.core.draws.storage import DRAWS_TYPE, rows_per_batch
from riskburden.core.draws.store import DrawStore
from riskburden.runtime.progress import Progress
from riskburden.subjects.attribution.calculations import RULES
from riskburden.subjects.attribution.continuous import PAFS_SCHEMA, continuous_pafs

_SET_IDS = ["exposure_set_id", "rr_set_id", "tmrel_set_id", "weights_set_id"]
SCHEMA = PAFS_SCHEMA.append(pa.field("draws_id", pa.int64()))


def sets_of(calculations: pd.DataFrame) -> Indices:
    set_ids = calculations.filter([*_SET_IDS, *RULES.values()])
    return np.unique(set_ids.stack().dropna().to_numpy(dtype=np.int64))


def pafs_in_batches(
    calculations: pd.DataFrame, rows: pa.Table, store: DrawStore
) -> Iterator[pa.Table]:
    """Integrate, with draws where `is_drawn`, and of the mean RR where `keeps_mean_rr`."""
    progress = Progress("Integrating, calculations", len(calculations))
    rows = rows.sort_by("set_id")
    set_ids = indices(rows, "set_id")
    # Calculations with the same exposure share the work on its density.
    for is_drawn, alike in calculations.sort_values(_SET_IDS).groupby("is_drawn"):
        draw_count = store.draw_count if is_drawn else 0
        step = rows_per_batch(draw_count)
        for start in range(0, len(alike), step):
            batch = alike.iloc[start : start + step]
            wanted = sets_of(batch)
            first, last = np.searchsorted(set_ids, [wanted, wanted + 1])
            inputs = rows.take(np.concatenate(list(map(np.arange, first, last))))
            draws = pa.nulls(len(inputs), DRAWS_TYPE)
            if draw_count:
                draws = store.column(indices(inputs, "draws_id"))
            pafs = continuous_pafs(batch, inputs.append_column("value_draws", draws), draw_count)
            yield from _trimmed(
                pafs, batch.set_index("calculation_id").loc[indices(pafs, "calculation_id")]
            )
            progress.advance(len(batch))


def _trimmed(pafs: pa.Table, calculations: pd.DataFrame) -> Iterator[pa.Table]:
    pafs = pafs.append_column("draws_id", pa.array(calculations["draws_id"].to_numpy()))
    keeps = calculations["keeps_mean_rr"].to_numpy(dtype=bool)
    yield pafs.filter(keeps)
    place = pafs.schema.get_field_index("mean_rr_draws")
    nulls = pa.nulls(len(pafs), DRAWS_TYPE)
    yield pafs.set_column(place, "mean_rr_draws", nulls).filter(~keeps)
