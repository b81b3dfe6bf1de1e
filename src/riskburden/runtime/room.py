"""Running a step again with more memory, for as long as the budget has any.

DuckDB fills whatever limit it is given with what it has read, so a build starts with a low one.
Some queries cannot spill all that they hold, and no rule foresees which.
"""

import os
import sys
import threading
from collections.abc import Callable
from typing import Any, TypeVar

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from riskburden.core.errors import CommandError
from riskburden.runtime.memory import (
    BUDGET_VARIABLE,
    LIMIT_VARIABLE,
    budget_bytes,
    most_duckdb_bytes,
)

Result = TypeVar("Result")
_LIMIT = "select parse_formatted_bytes(current_setting('memory_limit'))"
# DuckDB shows its limit rounded, to three or four digits.
_ROUNDING = 0.9
_GROWTH = 1.5
# Each limit that has been set here.
_raised: list[int] = []
_raising = threading.Lock()


def with_room(connection: DuckDBPyConnection, work: Callable[[], Result]) -> Result:
    """Do work that is safe to begin again, with more memory each time that it runs out."""
    while True:
        raised_before = len(_raised)
        try:
            return work()
        except Exception as error:
            # Through Arrow, DuckDB's error arrives as the text of another.
            if not isinstance(error, MemoryError) and "Out of Memory Error" not in str(error):
                raise
            if isinstance(error, MemoryError) or _is_disk(error):
                raise CommandError(_what_to_set(error)) from None
            with _raising:
                # Otherwise another step has raised the limit since this one began.
                if len(_raised) == raised_before:
                    _raised.append(_raise_limit(connection, error))
        print(
            f"  A step needs more memory, and begins again with {_raised[-1] / 1e9:.1f} GB",
            file=sys.stderr,
        )


def python_step(
    model: Callable[[Any, Any], Any], materialize: Callable[[Any, Any], None]
) -> tuple[Callable[[Any, Any], Any], Callable[[Any, Any], None]]:
    """Return what dbt calls in place of a Python model's two halves, which then run as one."""

    def arguments(dbt: Any, session: Any) -> tuple[Any, Any]:
        return dbt, session

    def both(given: tuple[Any, Any], writer: Any) -> None:
        def work() -> None:
            rows = model(*given)
            # A relation belongs to the connection that made it.
            materialize(rows, given[1] if isinstance(rows, DuckDBPyRelation) else writer)

        with_room(writer, work)

    return arguments, both


def _raise_limit(connection: DuckDBPyConnection, error: Exception) -> int:
    # The connection itself may be in a transaction that has failed.
    with connection.cursor() as own:
        limit, most = int(own.execute(_LIMIT).fetchall()[0][0]), most_duckdb_bytes()
        if limit >= _ROUNDING * most:
            raise CommandError(_what_to_set(error)) from None
        more = min(int(_GROWTH * limit), most)
        own.execute(f"set memory_limit = '{more} bytes'")
    return more


def _is_disk(error: Exception) -> bool:
    return "max_temp_directory_size" in str(error)


def _what_to_set(error: Exception) -> str:
    if _is_disk(error):
        return (
            "The build ran out of disk for what does not fit in memory. Make room beside the "
            "warehouse, or set RISKBURDEN_DATABASE to a file on a larger disk."
        )
    if (stated := os.environ.get(LIMIT_VARIABLE)) and not isinstance(error, MemoryError):
        remedy = f"{LIMIT_VARIABLE} is {stated}. Raise it, or unset it to let the build choose"
    else:
        remedy = (
            f"Its budget is {budget_bytes() / 1e9:.1f} GB. If the machine has more, set "
            f"{BUDGET_VARIABLE} to that"
        )
    return (
        f"The build ran out of memory. {remedy}. Fewer RISKBURDEN_THREADS or fewer draws need "
        "less, and `riskburden run` builds in parts."
    )
