"""Drawing the rows of int_uncertain_values straight from the warehouse."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyRelation

from riskburden.core.arrays import Floats
from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.uncertainty.sampling import DRAWING_ORDER, draw_batch, draw_inputs


def drawn(
    warehouse: Warehouse, values: DuckDBPyRelation, wanted: DuckDBPyRelation, is_burden: bool
) -> Iterator[pa.RecordBatch]:
    """Yield the draws of the burden, or of all else.

    The burden's are the most numerous, and cost less to make where they are used than to store.
    """
    batches = warehouse.batches(to_draw(values, wanted, is_burden).order(DRAWING_ORDER))
    return draw_inputs(batches, **_settings(warehouse))


def to_draw(
    values: DuckDBPyRelation, wanted: DuckDBPyRelation, is_burden: bool
) -> DuckDBPyRelation:
    """Return the wanted rows of the burden, or of all else, with what drawing them takes."""
    rows = values.filter(f"(input = 'burden') = {is_burden}").join(
        wanted.select("row_id, draws_id").set_alias("wanted"), "row_id"
    )
    return rows.select("* exclude (origin, input, location_key, year, is_fixed, is_fitted)")


def drawing(warehouse: Warehouse) -> Callable[[pa.Table], Floats]:
    """Return the function from some rows of `to_draw` to their draws."""
    return partial(draw_batch, **_settings(warehouse))


def _settings(warehouse: Warehouse) -> dict[str, Any]:
    settings, dimensions = warehouse.settings, ("location", "sex", "age", "year")
    correlations = {name: settings[f"{name}_correlation"] for name in dimensions}
    return {
        "seed": int(settings["seed"]),
        "count": warehouse.draw_count,
        "correlations": correlations,
    }
