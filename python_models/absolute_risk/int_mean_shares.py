from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.attribution.batches import integrated

CALCULATION = """
    calculation_id, exposure_set_id, rr_set_id, weights_set_id, null::bigint as tmrel_set_id,
    'both' as direction, 'linear' as interpolation, coalesce(tails, 'keep') as tails,
    exposure_min, exposure_max, coalesce(sd_scale, 1) as sd_scale,
    true as keeps_mean_rr, 0::bigint as draws_id, bool_or(is_drawn) as is_drawn
"""
INPUT = """
    coalesce(set_id, beside_set_id) as set_id, row_id as draws_id, level, increment, shape, family,
    sd, if(set_id is null, category_key, null) as category_key
"""


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    strata = dbt.ref("int_absolute_risk_strata").filter("can_be_integrated and people is not null")
    settings = dbt.ref("stg_input_rows").filter("input = 'risks' and not is_download")
    settings = settings.select("risk_key, tails, exposure_min, exposure_max, sd_scale")
    calculations = strata.join(settings, "risk_key", "left").aggregate(CALCULATION)
    inputs = dbt.ref("int_risk_inputs").join(strata, "risk_key", "semi").select(INPUT)
    inputs = inputs.join(dbt.ref("int_risk_values"), "draws_id = row_id")
    return integrated(Warehouse(session, dbt.ref("stg_settings")), calculations, inputs)
