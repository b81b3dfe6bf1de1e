"""Array types, and the passage of Arrow columns into NumPy."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]
# Rows with named fields. Small ones are many times cheaper to slice than a DataFrame.
Records = NDArray[np.void]
# The metadata of an Arrow field that is null throughout.
EMPTY_COLUMN = {b"is_empty": b"true"}


def floats(table: pa.Table, column: str) -> Floats:
    """Return a numeric column, with NaN for null."""
    return np.asarray(table[column].cast(pa.float64()), dtype=np.float64)


def indices(table: pa.Table, column: str) -> Indices:
    return np.asarray(table[column], dtype=np.int64)


def records(table: pa.Table) -> Records:
    columns = {name: np.asarray(table[name]) for name in table.column_names}
    rows = np.empty(table.num_rows, [(name, column.dtype) for name, column in columns.items()])
    for name, column in columns.items():
        rows[name] = column
    return rows


def places_of(ids: Indices, rising: Indices) -> Indices:
    """Return where each id is among some rising ones, or -1."""
    if not len(rising):
        return np.full(len(ids), -1)
    places = rising.searchsorted(ids)
    return np.where(rising.take(places, mode="clip") == ids, places, -1)


def ranges(starts: Indices, stops: Indices) -> Indices:
    """Return the numbers from each start up to its stop, end to end."""
    sizes = stops - starts
    return np.asarray(np.repeat(stops - sizes.cumsum(), sizes) + np.arange(sizes.sum()))


def split_by(rows: Records, *keys: str) -> list[Records]:
    """Return the rows for each value of the first key, in the order of all the keys."""
    rows = rows.take(np.lexsort([rows[key] for key in reversed(keys)]))
    return np.split(rows, run_starts(rows[keys[0]]))[1:]


def run_starts(*columns: NDArray[Any]) -> Indices:
    """Return the rows that differ from the one before, the first among them."""
    is_new = np.arange(len(columns[0])) == 0
    for column in columns:
        is_new[1:] |= column[1:] != column[:-1]
    return np.flatnonzero(is_new)


def whole_runs(tables: Iterable[pa.Table], key: str) -> Iterator[pa.Table]:
    """Cut some rows again, never between neighbours with the same key. Null is like no other."""
    held: list[pa.Table] = []
    for table in filter(len, tables):
        keys = np.asarray(table[key])
        last_run = run_starts(keys)[-1]
        if last_run or (held and np.asarray(held[-1][key][-1:])[0] != keys[0]):
            yield pa.concat_tables([*held, table.slice(0, last_run)])
            held = []
        held.append(table.slice(last_run))
    if held:
        yield pa.concat_tables(held)


def labels(*columns: NDArray[Any]) -> Indices:
    """Number the distinct rows of some columns, in order of first appearance."""
    label = np.zeros(len(columns[0]), dtype=np.int64)
    for column in columns:
        if not (column == column[:1]).all():
            codes, distinct = pd.factorize(column, use_na_sentinel=False)
            label = pd.factorize(label * len(distinct) + codes)[0]
    return label


def texts(table: pa.Table, column: str) -> NDArray[Any]:
    return np.asarray(table[column].fill_null("").to_pylist(), dtype=object)


def codes(table: pa.Table, column: str) -> Indices:
    """Number the distinct values of a column, null among them."""
    encoded = table[column].combine_chunks().dictionary_encode(null_encoding="encode")
    return np.asarray(encoded.indices, dtype=np.int64)
