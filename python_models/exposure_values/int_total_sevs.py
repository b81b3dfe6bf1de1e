from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.exposure_values.summary_exposure import TOTALS_SCHEMA, total_sevs


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    strata = dbt.ref("int_stratum_sevs")
    parts = dbt.ref("int_sev_totals").select(
        "total_id as sum_id, unnest(stratum_ids) as part_id, unnest(weights) as weight"
    )
    terms = parts.df().merge(strata.select("stratum_id as part_id, sev as part_value").df())
    return Warehouse(session, dbt.ref("stg_settings")).computed(
        TOTALS_SCHEMA,
        lambda store: total_sevs(terms, store),
        strata.select("stratum_id, sev_draws"),
    )
