"""Array types, and the passage of Arrow columns into NumPy."""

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


def split_by(rows: Records, *keys: str) -> list[Records]:
    """Return the rows for each value of the first key, in the order of all the keys."""
    rows = rows.take(np.lexsort([rows[key] for key in reversed(keys)]))
    return np.split(rows, np.flatnonzero(np.diff(rows[keys[0]])) + 1) if len(rows) else []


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
