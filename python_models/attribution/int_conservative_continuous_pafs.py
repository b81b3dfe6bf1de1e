from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.attribution.batches import integrated


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    calculations = dbt.ref("int_paf_calculations").filter(
        "method = 'continuous' and problem is null and is_fitted"
    )
    inputs = dbt.ref("int_continuous_inputs").select(
        "* replace (conservative_value as value, null::float[] as value_draws)"
    )
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    return integrated(warehouse, calculations.select("* replace (false as is_drawn)"), inputs)
