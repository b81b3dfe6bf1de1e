"""The formula of int_categorical_pafs, for the draws. A dbt test ties the two."""

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from riskburden.core.arrays import Indices, indices, run_starts
from riskburden.core.draws.formulas import Drawn, with_values, worked_out
from riskburden.core.draws.storage import DRAWS_TYPE
from riskburden.core.draws.store import DrawStore

SCHEMA = pa.schema(
    {
        **dict.fromkeys(["calculation_id", "draws_id"], pa.int64()),
        **dict.fromkeys(["paf", "mean_rr", "own_paf"], pa.float64()),
        **dict.fromkeys(["paf_draws", "mean_rr_draws"], DRAWS_TYPE),
    }
)


def valued(categories: DuckDBPyRelation, risk_values: DuckDBPyRelation) -> DuckDBPyRelation:
    """Give rows of int_calculation_categories their `share` and `rr`."""
    rows = categories.select(
        "calculation_id, is_case_share, is_drawn, keeps_mean_rr, exposure_row_id, rr_row_id, "
        "tmrel_row_id is not null as is_reference"
    )
    rows = with_values(rows, risk_values, 0, share="exposure_row_id")
    return with_values(rows, risk_values, 1, rr="rr_row_id").select(
        "* replace (if(is_drawn, share_id, -1) as share_id, if(is_drawn, rr_id, -1) as rr_id)"
    )


def categorical_pafs(categories: pa.Table, store: DrawStore) -> tuple[Indices, Drawn, Drawn]:
    """Return the calculations in rising order, with the PAF and the mean relative risk of each."""
    ids, first, places = np.unique(
        indices(categories, "calculation_id"), return_index=True, return_inverse=True
    )
    of_cases = np.asarray(categories["is_case_share"])
    # Many calculations share a relative risk. One that has no row is 1, whatever else it is.
    rr_ids = 2 * np.asarray(categories["rr_row_id"].fill_null(-1)) + of_cases
    drawn_ids = 2 * rr_ids + np.asarray(categories["is_drawn"])
    _, distinct, rr_rows = np.unique(drawn_ids, return_index=True, return_inverse=True)
    rr = Drawn.stored(store, categories.take(distinct), "rr")
    excess = worked_out(lambda rr: np.where(of_cases[distinct, None], 1 / rr, rr) - 1, rr)

    terms = worked_out(np.multiply, Drawn.stored(store, categories, "share"), excess[rr_rows])
    mean = terms.summed(places)
    if of_cases.any():
        mean = worked_out(lambda x: np.where(of_cases[first, None], -x / (1 + x), x), mean)
    references = np.flatnonzero(categories["is_reference"])
    reference = Drawn.placed(
        len(ids), 0.0, (places[references], worked_out(lambda rr: rr - 1, rr[rr_rows[references]]))
    )
    paf = worked_out(lambda mean, reference: (mean - reference) / (1 + mean), mean, reference)
    return ids, paf, worked_out(lambda mean: 1 + mean, mean)


def paf_draws(categories: pa.Table, store: DrawStore) -> pa.Table:
    """The rows come in the order of their calculations, and carry what SQL has found for each."""
    calculations = categories.take(run_starts(indices(categories, "calculation_id")))
    return beside_central(calculations, *categorical_pafs(categories, store)[1:])


def beside_central(calculations: pa.Table, paf: Drawn, mean_rr: Drawn) -> pa.Table:
    drawn = [paf.central, paf.column(), mean_rr.column(np.asarray(calculations["keeps_mean_rr"]))]
    central = calculations.select(["calculation_id", "draws_id", "paf", "mean_rr"]).columns
    return pa.table([*central, *drawn], SCHEMA.names)
