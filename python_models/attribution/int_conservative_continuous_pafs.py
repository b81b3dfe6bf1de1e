from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.attribution.batches import SCHEMA, pafs_in_batches


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    calculations = dbt.ref("int_paf_calculations").filter(
        "method = 'continuous' and problem is null and is_fitted"
    )
    central_calculations = calculations.df().assign(is_drawn=False)
    inputs = dbt.ref("int_continuous_inputs")
    rows = inputs.select("* exclude (value_draws) replace (conservative_value as value)")
    table = rows.to_arrow_table()
    return Warehouse(session, dbt.ref("stg_settings")).computed(
        SCHEMA, lambda store: pafs_in_batches(central_calculations, table, store)
    )
