from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import floats, indices, places_of
from riskburden.core.draws.storage import flatten_draws
from riskburden.core.draws.summaries import intervals
from riskburden.runtime.warehouse import Warehouse, batches_in_threads, streamed

SCHEMA = pa.schema({"draws_id": pa.int64(), "lower": pa.float64(), "upper": pa.float64()})


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse, shard = Warehouse(session, dbt.ref("stg_settings")), dbt.ref("stg_shard")
    wanted = np.sort(
        indices(dbt.ref("int_own_pafs").select("draws_id").to_arrow_table(), "draws_id")
    )
    sources = [
        dbt.ref("int_direct_pafs"),
        dbt.ref("int_categorical_paf_draws"),
        dbt.ref("int_continuous_pafs"),
        dbt.ref("int_cell_pafs"),
    ]

    def summarised(batch: pa.Table) -> pa.Table:
        is_wanted = places_of(indices(batch, "draws_id"), wanted) >= 0
        pafs = batch if is_wanted.all() else batch.filter(is_wanted)
        draws = flatten_draws(pafs["paf_draws"])[0].reshape(-1, warehouse.draw_count)
        return pa.table([pafs["draws_id"], *intervals(floats(pafs, "paf"), draws)], schema=SCHEMA)

    def rows() -> Iterator[pa.Table]:
        yield from warehouse.inherited(shard, "int_paf_intervals")
        for source in sources:
            drawn = source.filter("len(paf_draws) > 0").select("draws_id, paf, paf_draws")
            yield from batches_in_threads(summarised, warehouse.batches(drawn))

    return streamed(SCHEMA, rows())
