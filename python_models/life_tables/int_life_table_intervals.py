from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse, streamed
from riskburden.subjects.life_tables.results import SCHEMA, summarised


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    rates = dbt.ref("int_life_table_rates").select(
        "stratum_id, table_id, age_start, age_end, share_lived, population, "
        "deaths, deaths_draws_id, removed, removed_draws_id"
    )
    draws = dbt.ref("int_kept_draws").select("draws_id, value_draws")
    draws_ids = ["deaths_draws_id", "removed_draws_id"]
    return streamed(
        SCHEMA, warehouse.computed_by_group(summarised, rates, "stratum_id", draws_ids, draws)
    )
