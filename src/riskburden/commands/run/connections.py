"""The connections on which a run moves rows between warehouses, outside dbt."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from riskburden.runtime.memory import most_duckdb_bytes
from riskburden.runtime.opening import open_warehouse
from riskburden.runtime.threads import thread_count

# A folder named like year=2020 must not become a column.
FILES = "read_parquet(?, hive_partitioning = false)"
_BYTES_PER_THREAD = 400_000_000


def connect(database: Path) -> DuckDBPyConnection:
    """These statements stream, but left alone DuckDB would keep every row that passes."""
    warehouse = open_warehouse(database)
    limit = min(most_duckdb_bytes(), _BYTES_PER_THREAD * max(thread_count(), 2))
    warehouse.execute(f"set threads = {thread_count()}; set memory_limit = '{limit} bytes'")
    # As in profiles.yml: trying these takes most of the time of writing.
    warehouse.execute("set disabled_compression_methods = 'alp,alprd,fsst'")
    return warehouse
