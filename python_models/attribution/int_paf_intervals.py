from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import floats
from riskburden.core.draws.storage import flatten_draws
from riskburden.core.draws.summaries import intervals
from riskburden.runtime.warehouse import Warehouse, streamed

SCHEMA = pa.schema({"draws_id": pa.int64(), "lower": pa.float64(), "upper": pa.float64()})


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse, shard = Warehouse(session, dbt.ref("stg_settings")), dbt.ref("stg_shard")
    wanted = dbt.ref("int_own_pafs").df().set_index("draws_id").index
    sources = [
        dbt.ref("int_direct_pafs"),
        dbt.ref("int_categorical_paf_draws"),
        dbt.ref("int_continuous_pafs"),
        dbt.ref("int_cell_pafs"),
    ]

    def rows() -> Iterator[pa.Table]:
        yield from warehouse.inherited(shard, "int_paf_intervals")
        for source in sources:
            drawn = source.filter("len(paf_draws) > 0").select("draws_id, paf, paf_draws")
            for batch in warehouse.batches(drawn):
                pafs = batch.filter(wanted.get_indexer(np.asarray(batch["draws_id"])) >= 0)
                draws = flatten_draws(pafs["paf_draws"])[0].reshape(-1, warehouse.draw_count)
                ends = intervals(floats(pafs, "paf").copy(), draws.astype(float))
                yield pa.table([pafs["draws_id"], *ends], schema=SCHEMA)

    return streamed(SCHEMA, rows())
