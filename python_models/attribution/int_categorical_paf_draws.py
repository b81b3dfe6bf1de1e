from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse, streamed
from riskburden.subjects.attribution.categories import SCHEMA, paf_draws, valued


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse, values = Warehouse(session, dbt.ref("stg_settings")), dbt.ref("int_risk_values")
    categories = dbt.ref("int_calculation_categories")
    if not warehouse.count(categories):
        return streamed(SCHEMA, [])
    rows = (
        valued(categories, values)
        .join(dbt.ref("int_categorical_pafs"), "calculation_id")
        .join(dbt.ref("int_paf_calculations").select("calculation_id, draws_id"), "calculation_id")
    )
    used = categories.select("unnest([exposure_row_id, rr_row_id]) as row_id").set_alias("used")
    draws = values.join(used, "row_id", "semi").select("row_id, value_draws")
    pafs = warehouse.computed_by_group(
        paf_draws, rows, "calculation_id", ["share_id", "rr_id"], draws
    )
    return streamed(SCHEMA, pafs)
