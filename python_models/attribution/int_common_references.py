from typing import Any

import pyarrow as pa

from riskburden.subjects.attribution.common_reference import SCHEMA, common_references


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    unanchored, stated = dbt.ref("int_unanchored_calculations"), dbt.ref("int_paf_calculations")
    asked = unanchored.order("calculation_id").df()
    if asked.empty:
        return SCHEMA.empty_table()
    columns = "set_id, level, increment, shape, family, sd, value, null::float[] as value_draws"
    rows = dbt.ref("int_risk_inputs").filter("set_id is not null").select(columns)
    return common_references(
        asked.merge(stated.join(unanchored, "calculation_id", "semi").df()), rows.to_arrow_table()
    )
