"""Drawing the rows of int_uncertain_values straight from the warehouse."""

from collections.abc import Iterator

import pyarrow as pa
from duckdb import DuckDBPyRelation

from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.uncertainty.sampling import DRAWING_ORDER, draw_inputs


def drawn(
    warehouse: Warehouse, values: DuckDBPyRelation, wanted: DuckDBPyRelation, is_burden: bool
) -> Iterator[pa.RecordBatch]:
    """Yield the draws of the burden, or of all else.

    The burden's are the most numerous, and cost less to make where they are used than to store.
    """
    settings = warehouse.settings
    dimensions = ("location", "sex", "age", "year")
    correlations = {name: settings[f"{name}_correlation"] for name in dimensions}
    rows = values.filter(f"(input = 'burden') = {is_burden}").join(
        wanted.select("row_id, draws_id").set_alias("wanted"), "row_id"
    )
    batches = warehouse.batches(rows.order(DRAWING_ORDER))
    return draw_inputs(batches, int(settings["seed"]), warehouse.draw_count, correlations)
