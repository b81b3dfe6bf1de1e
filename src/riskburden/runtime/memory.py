"""The memory that a build may take, and how it is shared between DuckDB and Python."""

import os
import sys
from functools import cache

import duckdb

from riskburden.core.errors import CommandError
from riskburden.runtime.threads import thread_count

BUDGET_VARIABLE = "RISKBURDEN_MEMORY_BUDGET"
LIMIT_VARIABLE = "RISKBURDEN_MEMORY"
# dbt, NumPy, Arrow and the compiled kernels, before they hold any data.
_PROGRAM_BYTES = 600_000_000
_BYTES_PER_THREAD = 400_000_000
# DuckDB counts only its own buffers against its limit, and takes about a quarter more.
_COUNTED_SHARE = 0.8
_LEAST_DUCKDB_BYTES = 250_000_000
_LEAST_BUDGET_BYTES = 1_200_000_000


def budget_bytes() -> int:
    """Return RISKBURDEN_MEMORY_BUDGET, or else four fifths of the machine's or container's."""
    return _stated_bytes(BUDGET_VARIABLE) or _machine_bytes()


def python_bytes() -> int:
    """Return the bytes of data that Python may hold, on all its threads together."""
    return min(budget_bytes() // 4, threads_bytes())


def threads_bytes() -> int:
    """Return what the threads need to work in, in DuckDB or in Python."""
    return _BYTES_PER_THREAD * max(thread_count(), 2)


def most_duckdb_bytes() -> int:
    left = (budget_bytes() - _PROGRAM_BYTES - python_bytes()) * _COUNTED_SHARE
    return _stated_bytes(LIMIT_VARIABLE) or max(int(left), _LEAST_DUCKDB_BYTES)


@cache
def warn_of_a_small_budget() -> None:
    """It is no error, since the machine may well have the rest."""
    if (budget := budget_bytes()) < _LEAST_BUDGET_BYTES:
        print(
            f"Warning: the budget of memory is {budget / 1e9:.2g} GB, and a build may take "
            f"{_LEAST_BUDGET_BYTES / 1e9:.2g} GB whatever it is. If the build is killed, give it "
            f"more, and set {BUDGET_VARIABLE} to that.",
            file=sys.stderr,
        )


def _stated_bytes(variable: str) -> int | None:
    if not (stated := os.environ.get(variable, "").strip()):
        return None
    if not (size := _parsed(stated)):
        raise CommandError(f"{variable} is '{stated}'. Give a size with its unit, such as 4GB.")
    return size


@cache
def _parsed(size: str) -> int | None:
    try:
        with duckdb.connect() as connection:
            [(parsed,)] = connection.execute("select parse_formatted_bytes(?)", [size]).fetchall()
    except duckdb.Error:
        return None
    return int(parsed)


@cache
def _machine_bytes() -> int:
    """Ask DuckDB, whose default knows the limits of a container and of a Slurm job."""
    query = "select parse_formatted_bytes(current_setting('memory_limit'))"
    with duckdb.connect() as connection:
        [(size,)] = connection.execute(query).fetchall()
    return int(size)
