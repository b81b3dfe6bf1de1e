from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.burden.derived_draws import SCHEMA, derived_draws
from riskburden.subjects.uncertainty.drawing import drawn


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse, terms = Warehouse(session, dbt.ref("stg_settings")), dbt.ref("int_count_terms")
    wanted = dbt.ref("int_values_to_draw").join(terms, "draws_id = part_id", how="semi")
    rows = terms.df()
    return warehouse.computed(
        SCHEMA,
        lambda store: derived_draws(rows, store),
        drawn(warehouse, dbt.ref("int_uncertain_values"), wanted, is_burden=True),
        dbt.ref("int_stated_counts").select("draws_id, value_draws"),
    )
