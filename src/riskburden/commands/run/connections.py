"""The connections on which a run moves rows between warehouses, outside dbt."""

from collections.abc import Iterable
from pathlib import Path

from duckdb import DuckDBPyConnection

from riskburden.core.sql_text import literal
from riskburden.runtime.memory import most_duckdb_bytes
from riskburden.runtime.opening import open_warehouse
from riskburden.runtime.threads import thread_count

_BYTES_PER_THREAD = 400_000_000


def rows_of(files: Iterable[Path | str]) -> str:
    # A folder named like year=2020 must not become a column.
    paths = ", ".join(literal(str(file)) for file in files)
    return f"read_parquet([{paths}], hive_partitioning = false)"


def connect(database: Path) -> DuckDBPyConnection:
    """These statements stream, but left alone DuckDB would keep every row that passes."""
    warehouse = open_warehouse(database)
    limit = min(most_duckdb_bytes(), _BYTES_PER_THREAD * max(thread_count(), 2))
    warehouse.execute(f"set threads = {thread_count()}; set memory_limit = '{limit} bytes'")
    # As in a build: these would take most of the time of writing.
    warehouse.execute("set disabled_compression_methods = 'alp,alprd,fsst'")
    warehouse.execute("set max_vacuum_tasks = 0")
    return warehouse
