"""Opening a warehouse, or saying in one line why it cannot be opened."""

import os
import re
from pathlib import Path
from typing import Any

import duckdb

from riskburden.core.errors import CommandError
from riskburden.core.sql_text import identifier
from riskburden.runtime.locks import lock_holder

DATABASE_VARIABLE = "RISKBURDEN_DATABASE"
# BI drivers run DuckDB 1.x, which cannot open the default format of 2.0.
STORAGE_VERSION = "v1.0.0"
_HEADER_BYTES = 3 * 4096
_DAMAGE = re.compile(r"Could not read (enough|all) bytes|Corrupt|not a valid DuckDB|Serialization")


def warehouse_path() -> Path:
    return Path(os.environ.get(DATABASE_VARIABLE) or "riskburden.duckdb").resolve()


def open_warehouse(
    path: Path | str, read_only: bool = False, config: dict[str, Any] | None = None
) -> duckdb.DuckDBPyConnection:
    if not read_only and "?" in str(Path(path).resolve().parent):
        raise CommandError(
            f"DuckDB cannot write '{Path(path).resolve()}', since a folder's name has a '?' in "
            f"it. Rename that folder, or set {DATABASE_VARIABLE} to a file elsewhere."
        )
    if config is None:
        config = {
            "storage_compatibility_version": STORAGE_VERSION,
            "autoinstall_known_extensions": False,
        }
    try:
        connection = duckdb.connect(path, read_only=read_only, config=config)
    except duckdb.Error as error:
        raise CommandError(_why_not(path, error, read_only)) from error
    if _is_cut_short(connection):
        connection.close()
        raise CommandError(damaged(path))
    return connection


def is_damage(error: duckdb.Error) -> bool:
    return bool(_DAMAGE.search(str(error).partition("\n")[0]))


def damaged(path: Path | str) -> str:
    return (
        f"The warehouse '{path}' is damaged, as by an interrupted copy, or is not a DuckDB file. "
        "Delete it or move it away, and build again: all its results come from your inputs."
    )


def _why_not(path: Path | str, error: duckdb.Error, read_only: bool) -> str:
    holder = lock_holder(error)
    if holder and read_only:
        return (
            f"The warehouse '{path}' is open for writing in {holder}. Wait for the build to "
            "finish, or close that program, and try again."
        )
    if holder:
        return (
            f"The warehouse '{path}' is open in {holder}, and nothing was changed. If that is "
            "another build, wait for it. If not, close its connection and build again: even a "
            "read-only one blocks a build. Give BI tools a copy instead, with "
            "`riskburden publish results.duckdb`."
        )
    if is_damage(error) and Path(path).is_file():
        return damaged(path)
    reason = str(error).partition("\n")[0]
    return f"'{path}' cannot be opened as a warehouse ({reason}). Check {DATABASE_VARIABLE}."


def _is_cut_short(connection: duckdb.DuckDBPyConnection) -> bool:
    """A file that lacks only its last blocks opens, and fails when one of them is read."""
    [(path, block_size, block_count)] = connection.execute(
        "select path, block_size, total_blocks from duckdb_databases() "
        "join pragma_database_size() using (database_name) where database_name = current_database()"
    ).fetchall()
    if not path or not Path(path).is_file():
        return False
    present = (Path(path).stat().st_size - _HEADER_BYTES) // block_size
    if present >= block_count:
        return False
    # A sound file may lack blocks at its end too, if they are free.
    tables = connection.execute("select schema_name, table_name from duckdb_tables()").fetchall()
    missing = (
        "from pragma_storage_info($table) "
        "where greatest(block_id, list_max(additional_block_ids)) >= $present"
    )
    try:
        return any(
            connection.execute(
                missing, {"table": ".".join(map(identifier, table)), "present": present}
            ).fetchall()
            for table in tables
        )
    except duckdb.Error as error:
        return is_damage(error)
