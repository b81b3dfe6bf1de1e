"""A DuckDB file that holds the marts alone."""

import shutil
from pathlib import Path

import duckdb

from riskburden.commands.publish.tables import DICTIONARY, Copy, Written
from riskburden.core.errors import CommandError
from riskburden.core.sql_text import identifier, literal
from riskburden.runtime.locks import lock_holder
from riskburden.runtime.opening import STORAGE_VERSION


def write(copy: Copy, path: Path) -> Written:
    with duckdb.connect(path, config={"storage_compatibility_version": STORAGE_VERSION}) as file:
        for table in copy.tables:
            name = identifier(table.name)
            file.from_arrow(table.batches()).create(name)
            file.execute(f"comment on table {name} is {literal(table.description)}")
            for column in table.columns:
                described = f"{name}.{identifier(column.name)}"
                file.execute(f"comment on column {described} is {literal(column.description)}")
    return Written(len(copy.tables))


def unpublished_contents(path: Path, scratch: Path) -> list[str]:
    # DuckDB would replay the old file's log into the new file.
    if (log := path.with_name(path.name + ".wal")).exists():
        raise CommandError(
            f"A program has written to '{path}', and its changes are still in {log.name}. Close "
            "it, or delete both files, and have it open the copy read-only from now on."
        )
    try:
        return _unlisted(path)
    except duckdb.Error as error:
        if not lock_holder(error):
            return [path.name]
    # Many clients open a file for writing just to read it, which locks out even a reader.
    try:
        return _unlisted(Path(shutil.copyfile(path, scratch / "held.duckdb")))
    except duckdb.Error:
        return [path.name]


def _unlisted(path: Path) -> list[str]:
    with duckdb.connect(path, read_only=True) as copy:
        found = copy.execute(f"""
            select table_schema || '.' || table_name from information_schema.tables
            except select 'main.' || table_name from {DICTIONARY} order by 1
        """).fetchall()
        added = copy.execute(f"""
            select 'the column ' || column_name || ' of ' || table_name
            from information_schema.columns
            semi join {DICTIONARY} as tables using (table_name)
            anti join {DICTIONARY} as listed using (table_name, column_name)
            where table_schema = 'main' order by 1
        """).fetchall()
    return [name for (name,) in found + added]
