"""Making a copy of a warehouse editable, to try a command on results that no build gives."""

from pathlib import Path

import duckdb

from riskburden.core.sql_text import literal


def make_marts_tables(database: Path) -> Path:
    """The largest marts are views, whose rows cannot be changed."""
    with duckdb.connect(database) as warehouse:
        stored = "select table_name from duckdb_tables() where schema_name = 'main_stored'"
        views = warehouse.execute(
            "select view_name, comment from duckdb_views() "
            f"where schema_name = 'main' and view_name in ({stored})"
        ).fetchall()
        for mart, description in views:
            columns = warehouse.execute(
                "select column_name, comment from duckdb_columns() "
                "where schema_name = 'main' and table_name = ?",
                [mart],
            ).fetchall()
            warehouse.execute(
                f"create table plain as from {mart}; drop view {mart}; "
                f"alter table plain rename to {mart}; "
                f"comment on table {mart} is {literal(description)}"
            )
            for column, text in columns:
                warehouse.execute(f'comment on column {mart}."{column}" is {literal(text)}')
    return database
