from itertools import chain
from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse, streamed
from riskburden.subjects.exposure_values.summary_exposure import STRATA_SCHEMA, stratum_sevs


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    inherited = warehouse.inherited(dbt.ref("stg_shard"), "int_stratum_sevs")
    terms = dbt.ref("int_sev_terms").filter("is_own")
    sevs = warehouse.computed_by_group(
        stratum_sevs,
        terms.select("sum_id, weight, value, draws_id, rr_max, rr_max_draws_id"),
        "sum_id",
        ["draws_id", "rr_max_draws_id"],
        dbt.ref("int_categorical_paf_draws").select("draws_id, paf_draws"),
        dbt.ref("int_continuous_pafs").select("draws_id, paf_draws"),
        dbt.ref("int_cell_pafs").select("draws_id, paf_draws"),
        dbt.ref("int_sev_factors").select("draws_id, value_draws"),
    )
    return streamed(STRATA_SCHEMA, chain(inherited, sevs))
