"""The connections on which a run moves rows between warehouses, outside dbt."""

from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from riskburden.runtime.memory import most_duckdb_bytes, threads_bytes
from riskburden.runtime.opening import open_warehouse
from riskburden.runtime.room import with_room
from riskburden.runtime.threads import thread_count

# Of the memory with which a build starts. A study of two years fills it, and so more add nothing.
STREAMING_SHARE = 0.35


def connect(database: Path, is_shard: bool = False) -> DuckDBPyConnection:
    """These statements stream, but left alone DuckDB would keep every row that passes."""
    warehouse = open_warehouse(database)
    limit = min(most_duckdb_bytes(), int(threads_bytes() * (1 if is_shard else STREAMING_SHARE)))
    warehouse.execute(f"set threads = {thread_count()}; set memory_limit = '{limit} bytes'")
    warehouse.execute("set max_vacuum_tasks = 0")
    return warehouse


def execute(warehouse: DuckDBPyConnection, statement: str) -> list[tuple[Any, ...]]:
    """Run a statement whose need of memory may grow with the study."""
    return with_room(warehouse, lambda: warehouse.execute(statement).fetchall())
