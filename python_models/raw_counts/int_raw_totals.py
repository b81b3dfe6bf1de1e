from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.raw_counts.raw_totals import judge_totals


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    counts = dbt.ref("int_raw_counts")
    series = counts.aggregate(
        "list(count_id order by count_id) as count_ids, "
        "list(age_start order by count_id) as age_starts, "
        "list(age_end order by count_id) as age_ends",
        "location_key, year, sex, cause_key, sequela_key",
    )
    values = counts.select(
        "count_id, value, rounding, may_be_exact, "
        "dense_rank() over (order by input, location_key, year) as register_id"
    )
    with warehouse.store(counts.select("2 * count_id as draws_id, value_draws")) as store:
        totals = judge_totals(
            values.to_arrow_table(),
            dbt.ref("int_raw_nesting").to_arrow_table(),
            series.to_arrow_table(),
            store,
        )
    # dbt refuses a model that returns from inside a block.
    return totals  # noqa: RET504
