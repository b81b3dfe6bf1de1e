"""The tables that a published copy holds, whatever its format."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import pyarrow as pa
from duckdb import DuckDBPyConnection

from riskburden.core.errors import CommandError
from riskburden.core.sql_text import identifier
from riskburden.runtime.results import Results

DICTIONARY = "data_dictionary"
_DICTIONARY_COLUMNS = {
    "table_name": "The table.",
    "table_description": "What one row of the table is, and which sums are valid.",
    "column_name": "The column.",
    "data_type": "The column's type in DuckDB.",
    "description": "What the column means.",
}
_PLAIN = re.compile(r"BOOLEAN|INTEGER|BIGINT|DOUBLE|VARCHAR|DATE|TIMESTAMP|DECIMAL\(\d+,\d+\)")
_BATCH_ROWS = 50_000


@dataclass(frozen=True)
class Column:
    name: str
    data_type: str
    description: str


@dataclass(frozen=True)
class Table:
    results: DuckDBPyConnection
    name: str
    description: str
    columns: tuple[Column, ...]
    condition: str = "true"

    @property
    def column_names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def query(self) -> str:
        columns = ", ".join(
            f"{identifier(column.name)}::{column.data_type} as {identifier(column.name)}"
            for column in self.columns
        )
        return f"select {columns} from {identifier(self.name)} where {self.condition}"

    def only(self, condition: str) -> "Table":
        return replace(self, condition=f"{self.condition} and ({condition})")

    def count(self, where: str = "true") -> int:
        query = f"select count(*) from ({self.query}) where {where}"
        return int(self.results.execute(query).fetchall()[0][0])

    def batches(self) -> pa.RecordBatchReader:
        return self.results.sql(self.query).to_arrow_reader(_BATCH_ROWS)


@dataclass(frozen=True)
class Copy:
    tables: list[Table]
    # What its readers must know, for a format that has a place to say it.
    cautions: list[str]


@dataclass(frozen=True)
class Written:
    table_count: int
    notes: Sequence[str] = ()


def tables_to_publish(results: Results, excluded: Collection[str]) -> list[Table]:
    """Return a dictionary, and then the marts and the user's own models beside them."""
    tables = _in_main(results.connection)
    if results.caution:
        # The copy holds one complete build, so its status is that build's.
        results.connection.execute(
            "create temp view build_status as from main_staging.complete_build"
        )
    optional = [table.name for table in tables if table.name != "build_info"]
    if unknown := sorted(set(excluded).difference(optional)):
        raise CommandError(
            f"--exclude cannot leave out {', '.join(unknown)}. Give any of: {', '.join(optional)}."
        )
    tables = [table for table in tables if table.name not in excluded]
    if any(table.name.lower() == DICTIONARY for table in tables):
        raise CommandError(
            f"The warehouse has a table {DICTIONARY}, a name that the copy needs for its own. "
            f"Rename that model, or add --exclude {DICTIONARY}."
        )
    return _with_dictionary(results.connection, tables)


def _in_main(results: DuckDBPyConnection) -> list[Table]:
    columns = results.execute("""
        select table_name, coalesce(relations.comment, ''),
            column_name, data_type, coalesce(columns.comment, '')
        from duckdb_columns() as columns
        join (
            select table_oid, comment from duckdb_tables()
            union all
            select view_oid, comment from duckdb_views()
        ) as relations using (table_oid)
        where database_name = current_database() and schema_name = 'main' and not internal
        order by table_name not in ('build_info', 'input_findings'), table_name, column_index
    """).fetchall()
    return [
        Table(
            results,
            name,
            description.strip(),
            tuple(Column(each, _plain_type(kind), text.strip()) for _, _, each, kind, text in rows),
        )
        for (name, description), rows in groupby(columns, lambda row: row[:2])
    ]


def _plain_type(data_type: str) -> str:
    """A user's own model may have types that BI tools and spreadsheets lack."""
    if _PLAIN.fullmatch(data_type):
        return data_type
    if re.fullmatch(r"U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?", data_type):
        return "BIGINT"
    return "DOUBLE" if data_type == "FLOAT" else "VARCHAR"


def _with_dictionary(results: DuckDBPyConnection, tables: list[Table]) -> list[Table]:
    columns = tuple(Column(name, "VARCHAR", text) for name, text in _DICTIONARY_COLUMNS.items())
    tables = [Table(results, DICTIONARY, "One row per column of this copy.", columns), *tables]
    rows = [
        (table.name, table.description, column.name, column.data_type, column.description)
        for table in tables
        for column in table.columns
    ]
    results.register(
        DICTIONARY, pa.table(list(zip(*rows, strict=True)), names=list(_DICTIONARY_COLUMNS))
    )
    return tables
