from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.attribution.batches import integrated


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    calculations = dbt.ref("int_paf_calculations").filter(
        "method = 'continuous' and problem is null"
    )
    return integrated(warehouse, calculations, dbt.ref("int_continuous_inputs"))
