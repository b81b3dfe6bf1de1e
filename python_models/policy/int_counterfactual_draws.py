from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from riskburden.core.arrays import indices
from riskburden.core.draws.formulas import with_values
from riskburden.core.draws.storage import rows_per_batch
from riskburden.core.draws.store import DrawStore
from riskburden.runtime.warehouse import Warehouse, batches_in_threads
from riskburden.subjects.attribution.categories import valued
from riskburden.subjects.policy.impacts import SCHEMA, Batch, impact_draws

# The draws of input rows keep their rows' numbers, and these others go far above them.
SHARE_ID = f"{2**60} + mediation_id"
PAF_ID, MEAN_RR_ID = f"{2**61} + integrated_id", f"{2**62} + integrated_id"


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse, values = Warehouse(session, dbt.ref("stg_settings")), dbt.ref("int_risk_values")
    shares = dbt.ref("int_direct_shares")
    integrals = dbt.ref("int_counterfactual_continuous_pafs").select(
        "calculation_id as integrated_id, paf, paf_draws, mean_rr, mean_rr_draws"
    )
    # Each has a few categories. One that is changed goes in the batch of its unchanged twin.
    size = rows_per_batch(warehouse.draw_count) // 4 + 1
    batched = dbt.ref("int_counterfactuals").select(f"*, unchanged_id // {size} as batch")
    counterfactuals = with_values(batched, values, 0, stated="direct_row_id")
    counterfactuals = (
        counterfactuals.join(shares, "mediation_id", "left")
        .join(integrals.set_alias("integrals"), "integrated_id", "left")
        .select(f"""
            batch, counterfactual_id, unchanged_id, method, stated, stated_id,
            paf, {PAF_ID} as paf_id, mean_rr, {MEAN_RR_ID} as mean_rr_id,
            if(is_shrunk_first, coalesce(direct_share, 1), 1) as share,
            if(is_shrunk_first, {SHARE_ID}, -1) as share_id,
            if(is_shrunk_first, 1, coalesce(direct_share, 1)) as late_share,
            if(is_shrunk_first, -1, {SHARE_ID}) as late_share_id
        """)
    )
    moves = dbt.ref("int_counterfactual_moves").select(
        "counterfactual_id, moves_a_share, columns('_row_id$')"
    )
    moves = with_values(moves, values, 0, amount="amount_row_id", leaving="leaving_row_id")
    moves = with_values(moves, values, 1, old_rr="old_rr_row_id", new_rr="new_rr_row_id")

    def in_batches(rows: DuckDBPyRelation, key: str) -> DuckDBPyRelation:
        return rows.join(batched.select(f"counterfactual_id as {key}, batch").set_alias("of"), key)

    fractions = in_batches(dbt.ref("int_counterfactual_pafs"), "calculation_id")
    plan = [
        counterfactuals,
        in_batches(valued(dbt.ref("int_counterfactual_categories"), values), "calculation_id"),
        in_batches(moves, "counterfactual_id"),
        fractions,
    ]

    def rows(store: DrawStore) -> Iterator[pa.Table]:
        ids = np.unique(indices(warehouse.table(fractions.select("batch").distinct()), "batch"))
        batches = map(Batch, *(warehouse.tables(table, "batch", ids) for table in plan))
        return batches_in_threads(partial(impact_draws, store), batches)

    return warehouse.computed(
        SCHEMA,
        rows,
        values.select("row_id, value_draws"),
        shares.select(f"{SHARE_ID} as id, direct_share_draws"),
        integrals.select(f"{PAF_ID} as id, paf_draws"),
        integrals.select(f"{MEAN_RR_ID} as id, mean_rr_draws"),
    )
