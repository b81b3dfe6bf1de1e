from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse, streamed
from riskburden.subjects.burden.bands import SCHEMA, unusable_bands

# Bands that follow each other, with no gap or overlap, are all kept.
IS_TILED = "list_sort(age_starts)[2:] = list_sort(age_ends)[:-2]"


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    series = dbt.ref("int_count_series").filter(f"not ({IS_TILED})")
    return streamed(SCHEMA, map(unusable_bands, warehouse.batches(series)))
