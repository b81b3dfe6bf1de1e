"""Writing a table most of whose columns are empty.

DuckDB takes as long to store a column of nulls as any other, and as much memory. A generated column
reads the same, and is not stored.
"""

from collections.abc import Iterator

import pyarrow as pa
from duckdb import DuckDBPyConnection

from riskburden.core.arrays import EMPTY_COLUMN
from riskburden.core.sql_text import identifier


def write_sparse(connection: DuckDBPyConnection, table: str, rows: pa.RecordBatchReader) -> None:
    """Replace a table, whose name is quoted already. The schema marks the empty columns."""
    empty = {field.name for field in rows.schema if field.metadata == EMPTY_COLUMN}
    filled = pa.schema(field for field in rows.schema if field.name not in empty)
    types = connection.from_arrow(rows.schema.empty_table()).types
    columns = [
        f"{identifier(name)} {kind}" + f" as (null::{kind})" * (name in empty)
        for name, kind in zip(rows.schema.names, types, strict=True)
    ]

    def batches() -> Iterator[pa.RecordBatch]:
        for batch in rows:
            if lost := [name for name in empty if batch[name].null_count < len(batch)]:
                raise ValueError(f"{lost[0]} is marked as empty, but holds values")
            yield batch.select(filled.names)

    connection.register("sparse_rows", pa.RecordBatchReader.from_batches(filled, batches()))
    connection.begin()
    try:
        connection.execute(f"create or replace table {table} ({', '.join(columns)})")
        connection.execute(f"insert into {table} by name from sparse_rows")
    except Exception:
        connection.rollback()
        raise
    connection.commit()
    connection.unregister("sparse_rows")
