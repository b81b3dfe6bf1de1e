from itertools import chain
from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.exposure_values.summary_exposure import STRATA_SCHEMA, stratum_sevs


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    inherited = warehouse.inherited(dbt.ref("stg_shard"), "int_stratum_sevs")
    terms = dbt.ref("int_sev_terms").filter("is_own")
    rows = terms.select("sum_id, weight, value, draws_id, rr_max, rr_max_draws_id").df()
    return warehouse.computed(
        STRATA_SCHEMA,
        lambda store: chain(inherited, stratum_sevs(rows, store)),
        dbt.ref("int_categorical_paf_draws").select("draws_id, paf_draws"),
        dbt.ref("int_continuous_pafs").select("draws_id, paf_draws"),
        dbt.ref("int_cell_pafs").select("draws_id, paf_draws"),
        dbt.ref("int_sev_factors").select("draws_id, value_draws"),
    )
