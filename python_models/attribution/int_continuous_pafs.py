from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.attribution.batches import SCHEMA, pafs_in_batches


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    calculations = (
        dbt.ref("int_paf_calculations").filter("method = 'continuous' and problem is null").df()
    )
    inputs = dbt.ref("int_continuous_inputs")
    rows = inputs.select("* exclude (value_draws)").to_arrow_table()
    return Warehouse(session, dbt.ref("stg_settings")).computed(
        SCHEMA,
        lambda store: pafs_in_batches(calculations, rows, store),
        inputs.select("draws_id, value_draws"),
    )
