"""Writing a table most of whose columns are empty.

DuckDB takes as long to store a column of nulls as any other, and as much memory. A generated column
reads the same, and is not stored.
"""

from typing import TypeVar

import pyarrow as pa
from duckdb import DuckDBPyConnection

from riskburden.core.arrays import EMPTY_COLUMN
from riskburden.core.sql_text import identifier

Rows = TypeVar("Rows", pa.RecordBatch, pa.Table)


def filled_columns(rows: Rows) -> Rows:
    """Leave out the columns that the schema marks as empty."""
    empty = [field.name for field in rows.schema if field.metadata == EMPTY_COLUMN]
    if lost := [name for name in empty if rows[name].null_count < len(rows)]:
        raise ValueError(f"{lost[0]} is marked as empty, but holds values")
    return rows.drop_columns(empty)


def write_sparse(connection: DuckDBPyConnection, table: str, rows: pa.RecordBatchReader) -> None:
    """Replace a table, whose name is quoted already. The schema marks the empty columns."""
    filled = filled_columns(rows.schema.empty_table()).schema
    types = connection.from_arrow(rows.schema.empty_table()).types
    columns = [
        f"{identifier(name)} {kind}" + f" as (null::{kind})" * (name not in filled.names)
        for name, kind in zip(rows.schema.names, types, strict=True)
    ]
    batches = map(filled_columns, rows)
    connection.register("sparse_rows", pa.RecordBatchReader.from_batches(filled, batches))
    connection.begin()
    try:
        connection.execute(f"create or replace table {table} ({', '.join(columns)})")
        connection.execute(f"insert into {table} by name from sparse_rows")
    except Exception:
        connection.rollback()
        raise
    connection.commit()
    connection.unregister("sparse_rows")
