"""The rows of int_draw_sums: summaries, and the running sums that one shard hands on to another."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import Indices, indices
from riskburden.core.draws.storage import DRAWS_TYPE, draws_column
from riskburden.core.draws.summaries import SUMMARIES, summarised_sums
from riskburden.core.draws.sums import Rows, Terms
from riskburden.subjects.aggregation.cells import BURDEN

SCHEMA = pa.schema(
    {
        **dict.fromkeys(
            ["location_year_id", "summed_quantity_id", "total_id", "cause_stratum_id"], pa.int64()
        ),
        **dict.fromkeys(SUMMARIES, pa.float64()),
        "handed_on": pa.large_list(pa.float64()),
        "value_draws": DRAWS_TYPE,
    }
)


def summaries(
    location_year_id: int,
    quantity: int,
    key: str,
    terms: Terms,
    parts: Rows,
    burden: Rows,
    kept_ids: Indices | None = None,
) -> pa.RecordBatch:
    ids, matrix = terms.matrix(parts.ids)
    burden_rows = np.searchsorted(burden.ids, ids[:0] if quantity == BURDEN else ids)
    starts, part_rows = matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64)
    # The marts show a cell's attributable interval, and a total's with those of its PAF and burden.
    interval_count = (key == "total_id") + (quantity != BURDEN)
    results = summarised_sums(
        starts, part_rows, matrix.data, parts.values, burden.values, burden_rows, interval_count
    )
    # A value that is not a number stays one, so that the tests on the marts find it.
    columns = {
        name: pa.array(values, from_pandas=name != "value")
        for name, values in zip(SUMMARIES, results, strict=True)
    }
    if kept_ids is not None and len(kept_ids):
        is_kept = np.isin(ids, kept_ids)
        values = matrix[np.flatnonzero(is_kept)] @ parts.values
        is_uncertain = (values != values[:, :1]).any(axis=1)
        is_kept[is_kept] = is_uncertain
        columns["value_draws"] = draws_column(values[is_uncertain, 1:], is_kept)
    return _batch(location_year_id, quantity, columns | {key: pa.array(ids)})


def handing_on(location_year_id: int, quantity: int, rows: Rows) -> pa.RecordBatch:
    offsets = np.arange(len(rows.ids) + 1) * rows.values.shape[1]
    values = pa.LargeListArray.from_arrays(offsets, rows.values.ravel())
    return _batch(
        location_year_id, quantity, {"cause_stratum_id": pa.array(rows.ids), "handed_on": values}
    )


def taken_over(table: pa.Table) -> Iterator[tuple[int, int, Rows]]:
    location_years, quantities = (
        indices(table, "location_year_id"),
        indices(table, "summed_quantity_id"),
    )
    for location_year_id, quantity in sorted(
        set(zip(location_years.tolist(), quantities.tolist(), strict=True))
    ):
        rows = table.filter((location_years == location_year_id) & (quantities == quantity))
        values = np.asarray(rows["handed_on"].combine_chunks().flatten()).reshape(len(rows), -1)
        # Several children of one parent may have handed on the same cause strata.
        each = np.arange(len(rows))
        cause_strata = Terms(indices(rows, "cause_stratum_id"), each, np.ones(len(rows)))
        yield location_year_id, quantity, cause_strata.applied_to(Rows(each, values))


def _batch(location_year_id: int, quantity: int, columns: dict[str, pa.Array]) -> pa.RecordBatch:
    count = len(next(iter(columns.values())))
    keys = {"location_year_id": location_year_id, "summed_quantity_id": quantity}
    columns = columns | {name: pa.array(np.full(count, key)) for name, key in keys.items()}
    return pa.record_batch(
        [columns[f.name] if f.name in columns else pa.nulls(count, f.type) for f in SCHEMA], SCHEMA
    )
