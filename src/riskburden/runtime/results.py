"""Opening the warehouse for a command that shows its results to others."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from riskburden.core.errors import CommandError
from riskburden.runtime.locks import lock_holder

DATABASE_VARIABLE = "RISKBURDEN_DATABASE"
FORMAT_VERSION = 1
# BI drivers run DuckDB 1.x, which cannot open the default format of 2.0.
STORAGE_VERSION = "v1.0.0"

_UNFINISHED = {
    "failed": "failed, on its inputs or in a test. Mend what it reported, and build again",
    "incomplete": "is incomplete: it was stopped, or left out models or tests. Run `dbt build`",
}


def warehouse_path() -> Path:
    return Path(os.environ.get(DATABASE_VARIABLE) or "riskburden.duckdb").resolve()


@contextmanager
def finished_results(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """Open a warehouse read-only, if its last build finished and passed its tests."""
    if not path.is_file():
        raise CommandError(
            f"There is no warehouse at '{path}'. Run `dbt build` first, or set {DATABASE_VARIABLE} "
            "to the file that it built."
        )
    try:
        results = duckdb.connect(
            path, read_only=True, config={"autoinstall_known_extensions": False}
        )
    except duckdb.Error as error:
        if holder := lock_holder(error):
            raise CommandError(
                f"The warehouse '{path}' is open for writing in {holder}. Wait for the build to "
                "finish, or close that program, and try again."
            ) from error
        raise CommandError(f"'{path}' cannot be opened as a warehouse: {error}") from error
    with results:
        _require_finished(results, path)
        yield results


def _require_finished(results: duckdb.DuckDBPyConnection, path: Path) -> None:
    try:
        [(status,)] = results.execute("select status from main.build_status").fetchall()
        if status != "complete":
            raise CommandError(f"The last build of '{path}' {_UNFINISHED[status]}.")
        [(version,)] = results.execute("select format_version from main.build_info").fetchall()
    except (duckdb.CatalogException, ValueError) as error:
        raise CommandError(
            f"'{path}' holds no finished riskburden build. Run `dbt build`, or set "
            f"{DATABASE_VARIABLE} to the file that it built."
        ) from error
    if version > FORMAT_VERSION:
        raise CommandError(f"A newer riskburden built '{path}'. Upgrade this one to read it.")
