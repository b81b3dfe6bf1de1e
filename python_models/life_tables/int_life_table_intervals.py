from collections.abc import Iterator
from typing import Any

import pyarrow as pa

from riskburden.core.draws.store import DrawStore
from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.life_tables.results import SCHEMA, summarised


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    rates = dbt.ref("int_life_table_rates").select(
        "stratum_id, table_id, age_start, age_end, share_lived, population, "
        "deaths, deaths_draws_id, removed, removed_draws_id"
    )
    ids = sorted(each for (each,) in rates.select("stratum_id").distinct().fetchall())
    draws = dbt.ref("int_kept_draws").select("draws_id, value_draws")

    def rows(store: DrawStore) -> Iterator[pa.RecordBatch]:
        for stratum in warehouse.groups(rates, "stratum_id", ids):
            yield summarised(stratum, store)

    return warehouse.computed(SCHEMA, rows, draws)
