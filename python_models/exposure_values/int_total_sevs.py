from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse, streamed
from riskburden.subjects.exposure_values.summary_exposure import TOTALS_SCHEMA, total_sevs


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    strata = dbt.ref("int_stratum_sevs")
    parts = dbt.ref("int_sev_totals").select(
        "total_id as sum_id, unnest(stratum_ids) as part_id, unnest(weights) as weight"
    )
    values = strata.select("stratum_id as part_id, sev as part_value").set_alias("strata")
    terms, draws = parts.join(values, "part_id"), strata.select("stratum_id, sev_draws")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    sevs = warehouse.computed_by_group(total_sevs, terms, "sum_id", ["part_id"], draws)
    return streamed(TOTALS_SCHEMA, sevs)
