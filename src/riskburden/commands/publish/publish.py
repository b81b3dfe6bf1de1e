"""Choosing the format that a destination asks for, and swapping the new copy in."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path

import duckdb

from riskburden.commands.publish import csv_files, duckdb_file, folder, postgres, workbook
from riskburden.commands.publish.tables import Copy, Table, Written, tables_to_publish
from riskburden.core.errors import CommandError
from riskburden.runtime.opening import damaged, is_damage
from riskburden.runtime.results import Results, complete_results
from riskburden.runtime.swapping import replacing

# How each is written, and how to list what an existing one holds beyond a published copy.
_FORMATS = {
    "duckdb": (duckdb_file.write, duckdb_file.unpublished_contents),
    "parquet": (folder.write_parquet, folder.unpublished_contents),
    "csv": (csv_files.write, folder.unpublished_contents),
    "excel-csv": (csv_files.write_for_excel, folder.unpublished_contents),
    "xlsx": (workbook.write, workbook.unpublished_contents),
}
_FOLDERS = ("parquet", "csv", "excel-csv")
_CHOICES = (
    "Give FILE.duckdb, FILE.xlsx, a folder (with --format parquet, csv or excel-csv), or "
    "postgresql://USER@HOST:PORT/DATABASE."
)
_MANY_DRAWS = 1_000_000
# Its password must not become the name of a folder.
_LIKE_AN_ADDRESS = re.compile(
    r"^[\w+:]{2,}:/|^postgres(ql)?[:/].*@|\b(password|host|dbname)\s*=", re.I
)


def publish(
    warehouse: Path,
    destination: str,
    file_format: str | None = None,
    schema: str | None = None,
    excluded: Collection[str] = (),
) -> list[str]:
    """Publish the warehouse's results, and return what the user should be told."""
    is_server = destination.startswith(("postgresql://", "postgres://"))
    if not is_server and (not destination.strip() or _LIKE_AN_ADDRESS.search(destination)):
        raise CommandError(f"riskburden cannot publish to that destination. {_CHOICES}")
    if file_format if is_server else schema is not None:
        raise CommandError("--format is for files and folders, and --schema for PostgreSQL.")
    with complete_results(warehouse) as results:
        try:
            unfinished = _own_models_in_doubt(results)
            tables = tables_to_publish(results, {*excluded, *unfinished})
            cautions = _cautions(results, unfinished)
            if is_server:
                schema = postgres.DEFAULT_SCHEMA if schema is None else schema
                place, written = postgres.publish(tables, destination, schema)
            else:
                path = Path(destination).expanduser().resolve()
                file_format = file_format or _format_of(destination, path)
                names = ", ".join(sorted(set(excluded)))
                copy = Copy(tables, cautions + [f"Left out on request: {names}."] * bool(excluded))
                place, written = f"'{path}'", _publish_files(copy, path, file_format, warehouse)
        except duckdb.Error as error:
            reason = damaged(warehouse) if is_damage(error) else error
            raise CommandError(f"Nothing was published. {reason}") from error
        notes = [*written.notes, *cautions, *_about_children(tables)]
        # A workbook has its own rule for a long table.
        notes += _about_draws(tables) if file_format != "xlsx" else []
        return [f"Published {written.table_count} tables to {place}.", *notes]


def _own_models_in_doubt(results: Results) -> list[str]:
    """A user's own models read the marts of the build under way, once it has made any."""
    if not results.caution:
        return []
    found = results.connection.execute("""
        with pending as (from information_schema.tables where table_schema = 'main_pending')
        select table_name from information_schema.tables
        where table_schema = 'main' and table_name != 'build_status'
            and table_name not in (select table_name from pending)
            and exists (
                from duckdb_tables()
                where schema_name = 'main_pending'
                    or (schema_name = 'main_stored' and starts_with(table_name, 'next_'))
            )
        order by 1
    """).fetchall()
    return [name for (name,) in found]


def _format_of(destination: str, path: Path) -> str:
    suffix = Path(destination).suffix.lower().removeprefix(".")
    if suffix == "csv":
        return csv_files.format_in(path) or "csv"
    if suffix in _FORMATS:
        return suffix
    if suffix and not (path.is_dir() or destination.endswith(("/", "\\"))):
        raise CommandError(f"'{destination}' names no format. {_CHOICES}")
    return csv_files.format_in(path) or "parquet"


def _publish_files(copy: Copy, path: Path, file_format: str, warehouse: Path) -> Written:
    write, unpublished_contents = _FORMATS[file_format]
    if path.exists() and path.samefile(warehouse):
        raise CommandError(f"'{path}' is the warehouse itself. Give the copy another name.")
    if Path.cwd().is_relative_to(path):
        raise CommandError(f"'{path}' would be replaced, and you are in it. Name a new folder.")
    if path.exists() and path.is_dir() != (file_format in _FOLDERS):
        kinds = ("a folder", "a file") if path.is_dir() else ("a file", "a folder")
        raise CommandError(
            f"'{path}' is {kinds[0]}, and {file_format} is published as {kinds[1]}. Name another."
        )
    try:
        with replacing(path) as new:
            if path.exists() and (others := unpublished_contents(path, new.parent)):
                raise CommandError(
                    f"Publishing replaces all of '{path}', and riskburden did not publish "
                    f"{', '.join(others[:5])}{' and more' if len(others) > 5 else ''}. Nothing was "
                    "changed. Move that away, or name another destination."
                )
            return write(copy, new)
    except OSError as error:
        raise CommandError(
            f"Cannot write '{path}': {error.strerror or error}. It was left as it was. Check that "
            "you may write in its folder, and that no other program is using it."
        ) from error


def _cautions(results: Results, unfinished: Sequence[str]) -> list[str]:
    [(is_example, warnings)] = results.connection.execute(
        "select inputs is null and exists (from dim_location where location like 'Simulated %'), "
        "(select count(*) from input_findings where severity = 'warning') from build_info"
    ).fetchall()
    cautions = [results.caution] if results.caution else []
    if unfinished:
        cautions.append(
            f"Left out, since that build may have changed them: {', '.join(unfinished)}."
        )
    if is_example:
        cautions.append("These are the example's results: whatever is named Simulated is made up.")
    if warnings:
        cautions.append(f"The build has {warnings} warning(s). Read them in input_findings.")
    return cautions


def _about_children(tables: Sequence[Table]) -> list[str]:
    if not any(table.name == "child_z_score" and table.count() for table in tables):
        return []
    return [
        "child_z_score has a row for each measured child. If the copy's readers may not see "
        "those, publish again with --exclude child_z_score."
    ]


def _about_draws(tables: Sequence[Table]) -> list[str]:
    rows = sum(table.count() for table in tables if table.name == "total_draw")
    if rows <= _MANY_DRAWS:
        return []
    return [
        f"total_draw has {rows:,} rows. If the copy's readers do not need every draw, "
        "--exclude total_draw makes it smaller and quicker to publish."
    ]
