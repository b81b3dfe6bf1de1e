from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse, streamed
from riskburden.subjects.uncertainty.drawing import drawn
from riskburden.subjects.uncertainty.sampling import SCHEMA


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    values, wanted = dbt.ref("int_uncertain_values"), dbt.ref("int_values_to_draw")
    return streamed(SCHEMA, drawn(warehouse, values, wanted, is_burden=False))
