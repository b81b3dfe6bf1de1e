from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.attribution.batches import integrated


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    counterfactuals = dbt.ref("int_counterfactuals").filter(
        "method = 'continuous' and problem is null and counterfactual_id = integrated_id"
    )
    stated = dbt.ref("int_paf_calculations")
    # A counterfactual's own columns stand in place of its calculation's.
    others = [name for name in stated.columns if name not in counterfactuals.columns]
    calculations = counterfactuals.join(
        stated.select(", ".join(["calculation_id", *others])).set_alias("stated"), "calculation_id"
    ).select(
        "* replace (counterfactual_id as calculation_id, true as keeps_mean_rr, 0 as draws_id)"
    )
    warehouse = Warehouse(session, dbt.ref("stg_settings"))
    return integrated(warehouse, calculations, dbt.ref("int_counterfactual_inputs"))
