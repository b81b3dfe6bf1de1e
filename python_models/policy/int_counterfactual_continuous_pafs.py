from typing import Any

import pyarrow as pa

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.attribution.batches import SCHEMA, pafs_in_batches


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    counterfactuals = (
        dbt.ref("int_counterfactuals")
        .filter("method = 'continuous' and problem is null and counterfactual_id = integrated_id")
        .df()
    )
    # A counterfactual's own columns stand in place of its calculation's.
    calculations = counterfactuals.merge(
        dbt.ref("int_paf_calculations").df(), on="calculation_id", suffixes=("", "_of_calculation")
    )
    calculations = calculations.assign(
        calculation_id=calculations["counterfactual_id"], keeps_mean_rr=True, draws_id=0
    )
    inputs = dbt.ref("int_counterfactual_inputs")
    rows = inputs.select("* exclude (value_draws)").to_arrow_table()
    return Warehouse(session, dbt.ref("stg_settings")).computed(
        SCHEMA,
        lambda store: pafs_in_batches(calculations, rows, store),
        inputs.select("draws_id, value_draws"),
    )
