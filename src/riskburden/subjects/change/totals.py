"""The change of each total and its four effects, summed within each draw and then summarised."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from scipy.sparse import csc_array

from riskburden.core.arrays import Floats, Records, indices
from riskburden.core.draws.storage import rows_per_batch
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.summaries import intervals
from riskburden.subjects.change.effects import EFFECTS, Year, cell_effects

RESULTS = ("change", *EFFECTS)
SCHEMA = pa.schema(
    {
        "change_id": pa.int64(),
        **{name + end: pa.float64() for name in RESULTS for end in ("", "_lower", "_upper")},
        "size": pa.float64(),
        "largest_gap": pa.float64(),
        "largest_result": pa.float64(),
        "is_unchanged": pa.bool_(),
    }
)


def changes(totals: pa.Table, cells: Records, store: DrawStore) -> Iterator[pa.RecordBatch]:
    """Yield the rows of int_change_intervals. `cells` is in the order of pair_id."""
    step = rows_per_batch(store.draw_count)
    for start in range(0, len(totals), step):
        batch = totals.slice(start, step)
        lists = batch["pair_ids"].combine_chunks()
        pair_ids, columns = np.unique(lists.flatten(), return_inverse=True)
        rows = np.asarray(pc.list_parent_indices(lists))
        contents = csc_array((np.ones(len(rows)), (rows, columns)), (len(batch), len(pair_ids)))
        used = cells[np.searchsorted(cells["pair_id"], pair_ids)]
        yield _summarised(batch, *_sums(contents, used, store))


def _sums(contents: csc_array, cells: Records, store: DrawStore) -> tuple[Floats, Floats, Floats]:
    """Return each total's RESULTS, the size of its terms, and how many of its cells differ."""
    sums = np.zeros((len(RESULTS), contents.shape[0], 1 + store.draw_count))
    sizes, differing = np.zeros((2, contents.shape[0]))
    # Few enough for the many arrays of the equation to stay in the processor's cache.
    step = max(rows_per_batch(store.draw_count) // 16, 1)
    for start in range(0, len(cells), step):
        before, after = (_year(cells[start : start + step], end, store) for end in ("from", "to"))
        part = contents[:, start : start + step].tocsr()
        holders = np.flatnonzero(np.diff(part.indptr))
        part = part[holders]
        terms = [after.attributable - before.attributable, *cell_effects(before, after)]
        for total, values in zip(sums, terms, strict=True):
            total[holders] += part @ values
        largest = [np.abs(each).max(axis=1) for each in (*terms, before.burden, after.burden)]
        sizes[holders] += part @ np.nansum(largest, axis=0)
        differs = [(vars(before)[name] != each).any(axis=1) for name, each in vars(after).items()]
        differing[holders] += part @ np.any(differs, axis=0)
    return sums, sizes, differing


def _year(cells: Records, end: str, store: DrawStore) -> Year:
    burden, paf = cells[f"{end}_burden"], cells[f"{end}_paf"]
    all_people, people = (
        np.where(cells["has_people"], cells[f"{end}_{name}"], np.nan)[:, None]
        for name in ("all_people", "people")
    )
    return Year(
        all_people,
        people,
        paf[:, None],
        store.realisations(cells[f"{end}_burden_draws_id"], burden),
        store.realisations(cells[f"{end}_attributable_draws_id"], paf * burden),
    )


def _summarised(totals: pa.Table, sums: Floats, sizes: Floats, differing: Floats) -> pa.RecordBatch:
    columns: list[NDArray[np.generic]] = [indices(totals, "change_id")]
    for values in sums:
        central = values[:, 0].copy()
        columns += [central, *intervals(central, np.ascontiguousarray(values[:, 1:]))]
    gaps = np.abs(sums[1:].sum(axis=0) - sums[0]).max(axis=1)
    columns += [sizes, gaps, np.abs(sums).max(axis=(0, 2)), differing == 0]
    return pa.record_batch([pa.array(each, from_pandas=True) for each in columns], SCHEMA)
