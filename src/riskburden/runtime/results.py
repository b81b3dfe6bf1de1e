"""Opening the results of the last complete build, for a command that shows them to others."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from riskburden.core.errors import CommandError
from riskburden.core.sql_text import identifier
from riskburden.runtime.memory import budget_bytes
from riskburden.runtime.opening import DATABASE_VARIABLE, damaged, is_damage, open_warehouse
from riskburden.runtime.packed_steps import unpacked

FORMAT_VERSION = 1
_UNFINISHED = {
    "failed": "failed",
    "incomplete": "is incomplete: it was stopped, or left out models or tests",
}
_REMEDIES = {"failed": "Mend what it reported, and build again", "incomplete": "Run `dbt build`"}


@dataclass(frozen=True)
class Results:
    connection: duckdb.DuckDBPyConnection
    # What the user must be told when a later build began and did not finish.
    caution: str | None


@contextmanager
def complete_results(path: Path, reads_steps: bool = False) -> Iterator[Results]:
    """Open a warehouse read-only, if it holds the whole of a build that passed its tests.

    With `reads_steps`, steps that are packed become temporary views, which go by their bare names.
    """
    if not path.is_file():
        raise CommandError(
            f"There is no warehouse at '{path}'. Run `dbt build` first, or set {DATABASE_VARIABLE} "
            "to the file that it built."
        )
    with open_warehouse(path, read_only=True) as connection:
        connection.execute(f"set memory_limit = '{budget_bytes()} bytes'")
        try:
            caution = _require_complete(connection, path)
            with unpacked(connection, steps=None if reads_steps and not caution else ()) as steps:
                for name, rows in steps.items():
                    connection.execute(f"create temp view {identifier(name)} as from {rows}")
                yield Results(connection, caution)
        except duckdb.Error as error:
            if is_damage(error):
                raise CommandError(damaged(path)) from error
            raise


def records(
    connection: duckdb.DuckDBPyConnection, query: str, *parameters: object
) -> list[dict[str, Any]]:
    """Return a query's rows, each by the names of its columns."""
    result = connection.execute(query, parameters)
    names = [name for name, *_ in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def _require_complete(connection: duckdb.DuckDBPyConnection, path: Path) -> str | None:
    try:
        [(status,)] = connection.execute("select status from main.build_status").fetchall()
        if status != "complete" and not _keeps_an_earlier_build(connection):
            raise CommandError(
                f"The last build of '{path}' {_UNFINISHED[status]}. {_REMEDIES[status]}."
            )
        query = "select format_version, built_at from main.build_info"
        [(version, built_at)] = connection.execute(query).fetchall()
    except (duckdb.CatalogException, ValueError) as error:
        raise CommandError(
            f"'{path}' holds no finished riskburden build. Run `dbt build`, or set "
            f"{DATABASE_VARIABLE} to the file that it built."
        ) from error
    if version > FORMAT_VERSION:
        raise CommandError(f"A newer riskburden built '{path}'. Upgrade this one to read it.")
    if status == "complete":
        return None
    return (
        f"The last build {_UNFINISHED[status]}. These are the results of the complete build of "
        f"{built_at:%Y-%m-%d %H:%M} UTC, and show no change made to the inputs since."
    )


def _keeps_an_earlier_build(connection: duckdb.DuckDBPyConnection) -> bool:
    try:
        return bool(connection.execute("from main_staging.complete_build").fetchall())
    except duckdb.CatalogException:
        # Release 0.1 wrote marts in place, so its unfinished builds may have mixed them.
        return False
