"""The rows of int_draw_sums: summaries, and the running sums that one shard hands on to another."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskburden.core.arrays import Flags, Floats, Indices, indices
from riskburden.core.draws.storage import DRAWS_TYPE, draws_column
from riskburden.core.draws.summaries import SUMMARIES
from riskburden.core.draws.sums import Rows, Terms
from riskburden.subjects.aggregation.cells import BURDEN

_ROW_GROUP = 122_880
# Only the tests read these, as limits.
_LIMITS = ("size", "paf_highest")
SCHEMA = pa.schema(
    {
        **dict.fromkeys(
            ["location_year_id", "summed_quantity_id", "total_id", "cause_stratum_id"], pa.int64()
        ),
        **{name: pa.float32() if name in _LIMITS else pa.float64() for name in SUMMARIES},
        "handed_on": pa.large_list(pa.float64()),
        "value_draws": DRAWS_TYPE,
    }
)


@dataclass(frozen=True)
class Summaries:
    """Those of one quantity's totals, or of its cells."""

    quantity: int
    are_totals: bool
    ids: Indices
    # A row for each of SUMMARIES.
    values: Floats
    # The totals that keep their draws, and those draws.
    is_kept: Flags
    kept_draws: NDArray[np.float32]


def summarised(location_year_id: int, parts: list[Summaries]) -> list[pa.RecordBatch]:
    """Return a batch for each kind of row, since each kind leaves other columns empty."""
    kinds = defaultdict(list)
    for part in parts:
        if len(part.ids):
            kinds[part.quantity == BURDEN, part.are_totals].append(part)
    return [_summarised(location_year_id, each) for each in kinds.values()]


def kinds_apart(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.Table]:
    """Give each of DuckDB's row groups rows of one kind, so that its empty columns take no room."""
    held: dict[tuple[bool, bool], list[pa.RecordBatch]] = defaultdict(list)
    counts: Counter[tuple[bool, bool]] = Counter()
    for batch in batches:
        if any(batch[name].null_count < len(batch) for name in ("handed_on", "value_draws")):
            yield pa.Table.from_batches([batch])
            continue
        kind = batch["summed_quantity_id"][0].as_py() == BURDEN, batch["total_id"][0].is_valid
        held[kind].append(batch)
        counts[kind] += len(batch)
        if whole := counts[kind] // _ROW_GROUP * _ROW_GROUP:
            rows = pa.Table.from_batches(held[kind]).combine_chunks()
            held[kind], counts[kind] = rows.slice(whole).to_batches(), len(rows) - whole
            yield rows.slice(0, whole)
    yield from (pa.Table.from_batches(rest, SCHEMA) for rest in held.values())


def _summarised(location_year_id: int, parts: list[Summaries]) -> pa.RecordBatch:
    counts = [len(part.ids) for part in parts]
    ids, are_totals = np.concatenate([p.ids for p in parts]), [p.are_totals for p in parts]
    is_total = np.repeat(are_totals, counts)
    columns = {
        "summed_quantity_id": pa.array(np.repeat([p.quantity for p in parts], counts)),
        "total_id": _nullable(ids, is_total),
        "cause_stratum_id": _nullable(ids, ~is_total),
        "value_draws": draws_column(
            np.vstack([p.kept_draws for p in parts]), np.concatenate([p.is_kept for p in parts])
        ),
    }
    for name, found in zip(SUMMARIES, np.hstack([p.values for p in parts]), strict=True):
        values = found.astype(np.float32) if name in _LIMITS else found
        # A value that is not a number stays one, so that the tests on the marts find it.
        columns[name] = pa.array(values) if name == "value" else _nullable(values, values == values)
    return _batch(location_year_id, columns)


def _nullable(values: Floats | Indices, is_given: Flags) -> pa.Array:
    """Arrow's own way, with a mask, goes value by value and holds the interpreter's lock."""
    buffers = [pa.py_buffer(np.packbits(is_given, bitorder="little")), pa.py_buffer(values)]
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), buffers)


def handing_on(location_year_id: int, quantity: int, rows: Rows) -> pa.RecordBatch:
    offsets = np.arange(len(rows.ids) + 1) * rows.values.shape[1]
    values = pa.LargeListArray.from_arrays(offsets, rows.values.ravel())
    keys = {"summed_quantity_id": np.full(len(rows.ids), quantity), "cause_stratum_id": rows.ids}
    columns = {name: pa.array(key) for name, key in keys.items()}
    return _batch(location_year_id, columns | {"handed_on": values})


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


def _batch(location_year_id: int, columns: dict[str, pa.Array]) -> pa.RecordBatch:
    count = len(next(iter(columns.values())))
    columns = columns | {"location_year_id": pa.array(np.full(count, location_year_id))}
    return pa.record_batch(
        [columns[f.name] if f.name in columns else pa.nulls(count, f.type) for f in SCHEMA], SCHEMA
    )
