"""A table as Parquet files, with a folder for each year, so that a shard reads only its own."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from duckdb import DuckDBPyConnection

from riskburden.core.sql_text import literal
from riskburden.runtime.sparse_tables import filled_columns

# It has no rows, and all the columns. The other files may leave out those that are empty.
COLUMNS = "columns.parquet"
# The period of rows that have no year.
EVERY = "every"
# The period of the reader's records that are no rows, which no shard needs.
_NOTES = "notes"


def rows_of(files: Iterable[Path | str]) -> str:
    # A folder named like year=2020 must not become a column.
    paths = ", ".join(literal(str(file)) for file in files)
    return f"read_parquet([{paths}], hive_partitioning = false, union_by_name = true)"


def period_folder(table: Path, period: object) -> Path:
    return table / f"period={period}"


def years_of(table: Path) -> set[int]:
    periods = (folder.name.partition("=")[2] for folder in table.iterdir())
    return {int(period) for period in periods if period.lstrip("-").isdecimal()}


def files_of(table: Path, periods: Iterable[object] | None = None) -> list[Path]:
    """Return the files of these periods, or of all."""
    folders = table.iterdir() if periods is None else (period_folder(table, p) for p in periods)
    found = (path for each in sorted(folders) if each.is_dir() for path in each.glob("*.parquet"))
    return [table / COLUMNS, *sorted(found)]


def write_by_year(connection: DuckDBPyConnection, query: str, table: Path) -> None:
    """This is safe to begin again."""
    shutil.rmtree(table, ignore_errors=True)
    rows = connection.sql(query)
    year = "year::integer::varchar" if "year" in rows.columns else "null"
    connection.execute(
        f"copy (select *, coalesce({year}, '{EVERY}') as period from ({query})) "
        f"to {literal(str(table))} (format parquet, partition_by (period))"
    )
    table.mkdir(exist_ok=True)
    rows.limit(0).write_parquet(str(table / COLUMNS))


def cut_by_year(
    connection: DuckDBPyConnection, view: str, records: pa.RecordBatchReader, folder: str
) -> None:
    """Write the reader's records as they come, and a view of them, whose name is quoted already."""
    table = Path(folder)
    # A step that runs out of memory begins again.
    shutil.rmtree(table, ignore_errors=True)
    table.mkdir()
    pq.write_table(records.schema.empty_table(), table / COLUMNS)
    filled = filled_columns(records.schema.empty_table()).schema
    texts = [field.name for field in filled if pa.types.is_dictionary(field.type)]
    with ExitStack() as stack:
        writers: dict[object, pq.ParquetWriter] = {}
        for batch in records:
            for period, rows in _by_period(filled_columns(batch)):
                if period not in writers:
                    (own := period_folder(table, period)).mkdir()
                    writer = pq.ParquetWriter(own / "rows.parquet", filled, use_dictionary=texts)
                    writers[period] = stack.enter_context(writer)
                writers[period].write_batch(rows)
    connection.execute(f"create or replace view {view} as from {rows_of(files_of(table))}")


def _by_period(batch: pa.RecordBatch) -> Iterator[tuple[object, pa.RecordBatch]]:
    """A batch holds one kind of record."""
    if batch["record"][0].as_py() != "row":
        yield _NOTES, batch
    elif "year" not in batch.column_names:
        yield EVERY, batch
    else:
        years = batch["year"].fill_null(np.inf).to_numpy()
        for year in np.unique(years):
            yield EVERY if np.isinf(year) else int(year), batch.filter(years == year)
