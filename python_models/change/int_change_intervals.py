from typing import Any

import pyarrow as pa

from riskburden.core.arrays import records
from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.change.totals import SCHEMA, changes


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    totals = dbt.ref("int_change_effects").order("change_id").select("change_id, pair_ids")
    cells = (
        dbt.ref("int_compared_cells")
        .filter("is_comparable")
        .order("pair_id")
        .select("pair_id, columns('_(people|burden|paf|draws_id)$')")
    )
    tables = totals.to_arrow_table(), records(cells.to_arrow_table())
    return Warehouse(session, dbt.ref("stg_settings")).computed(
        SCHEMA,
        lambda store: changes(*tables, store),
        dbt.ref("int_kept_draws").select("draws_id, value_draws"),
    )
