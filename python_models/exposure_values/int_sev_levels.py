from typing import Any

import pyarrow as pa

from riskburden.subjects.exposure_values.highest_risk import tail_percentiles

# Each exposure that has people, or else all of a risk's, and one calculation for each curve.
IS_NEEDED = """
    weight > 0 or max(weight) over (partition by risk_key) = 0
    or calculation_id = min(calculation_id) over (partition by rr_set_id, tmrel_set_id)
"""


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.config(materialized="step")
    dbt.ref("int_gate")
    asked = dbt.ref("int_sev_calculations").filter("sev_level is null")
    stated = dbt.ref("int_paf_calculations").select("* exclude (exposure_set_ids, rr_set_ids)")
    calculations = asked.join(stated.set_alias("stated"), "calculation_id")
    needed = calculations.select(f"*, {IS_NEEDED} as is_needed").filter("is_needed")
    rows = dbt.ref("int_continuous_inputs").select("* replace (null::float[] as value_draws)")
    return tail_percentiles(needed.order("calculation_id").df(), rows.to_arrow_table())
