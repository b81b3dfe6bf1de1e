from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.exposure_values.highest_risk import tail_percentiles

# Each exposure that has people, or else all of a risk's, and one calculation for each curve.
IS_NEEDED = """
    weight > 0 or max(weight) over (partition by risk_key) = 0
    or calculation_id = min(calculation_id) over (partition by rr_set_id, tmrel_set_id)
"""
SETS = "unnest([exposure_set_id, rr_set_id, tmrel_set_id, weights_set_id]) as set_id"


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    dbt.ref("int_gate")
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    asked = dbt.ref("int_sev_calculations").filter("sev_level is null")
    stated = dbt.ref("int_paf_calculations").select("* exclude (exposure_set_ids, rr_set_ids)")
    calculations = asked.join(stated.set_alias("stated"), "calculation_id").select(
        f"*, {IS_NEEDED} as is_needed, dense_rank() over (order by risk_key) as risk_number"
    )
    needed = calculations.filter("is_needed")
    used = needed.select(f"risk_number, {SETS}").distinct().set_alias("used")
    rows = dbt.ref("int_continuous_inputs").select("* replace (null::float[] as value_draws)")
    # Only one risk's rows are held at a time.
    numbers = range(1, 1 + warehouse.count(calculations.select("risk_key").distinct()))
    tables = (
        warehouse.tables(x, "risk_number", numbers) for x in (needed, rows.join(used, "set_id"))
    )
    return tail_percentiles(zip(*tables, strict=True))
