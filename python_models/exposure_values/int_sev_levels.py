from typing import Any

import pyarrow as pa

from riskburden.subjects.exposure_values.highest_risk import tail_percentiles


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    dbt.ref("int_gate")
    asked = dbt.ref("int_sev_calculations").filter("sev_level is null").df()
    rows = dbt.ref("int_continuous_inputs").select("* replace (null::float[] as value_draws)")
    return tail_percentiles(
        asked.merge(dbt.ref("int_paf_calculations").df()), rows.to_arrow_table()
    )
