from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.inequality.indices import SCHEMA, inequality_intervals


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    terms = (
        dbt.ref("int_inequality_terms")
        .filter("problem is null")
        .select(
            "comparison_id as sum_id, draws_id, value, to_rate, share, midpoint, excess_weight, "
            "is_first is true as is_first, is_last is true as is_last"
        )
        .df()
    )
    return Warehouse(session, dbt.ref("stg_settings")).computed(
        SCHEMA,
        lambda store: inequality_intervals(terms, store),
        dbt.ref("int_kept_draws").select("draws_id, value_draws"),
    )
