"""Moving tables between the warehouse and the files that shards read and write."""

import shutil
from collections.abc import Collection, Iterable, Mapping
from functools import partial
from pathlib import Path

from duckdb import DuckDBPyConnection

from riskburden.commands.run.connections import execute
from riskburden.commands.run.graph import STAGED, UNSTORED, Graph
from riskburden.commands.run.planning import Period
from riskburden.runtime.room import with_room
from riskburden.runtime.year_files import (
    COLUMNS,
    EVERY,
    files_of,
    period_folder,
    rows_of,
    write_by_year,
)

Folders = Mapping[Period, Path]
_FAULTS = "stg_row_faults"


def hand_out(
    warehouse: DuckDBPyConnection, graph: Graph, names: Iterable[str], inputs: Path
) -> None:
    """Write each table that is not there yet. One with years then makes way for a view."""
    for name in names:
        if not (inputs / name).is_dir():
            rows = f"from {graph.table(name)}"
            with_room(warehouse, partial(write_by_year, warehouse, rows, inputs / name))
            if "year" in warehouse.table(graph.table(name)).columns:
                view_files(warehouse, graph, [name], inputs)


def view_files(
    warehouse: DuckDBPyConnection, graph: Graph, names: Collection[str], inputs: Path
) -> None:
    drop_tables(warehouse, graph, names)
    for name in names:
        rows = rows_of(files_of(inputs / name))
        warehouse.execute(f"create view {graph.table(name)} as from {rows}")


def viewed(warehouse: DuckDBPyConnection, graph: Graph, names: Iterable[str]) -> set[str]:
    """Return those of these steps that the warehouse has as views."""
    views = warehouse.execute("select schema_name, view_name from duckdb_views()").fetchall()
    return {name for name in names if (graph.nodes[name].schema, graph.nodes[name].alias) in views}


def drop_tables(warehouse: DuckDBPyConnection, graph: Graph, names: Collection[str]) -> None:
    views = viewed(warehouse, graph, names)
    for name in names:
        warehouse.execute(
            f"drop {'view' if name in views else 'table'} if exists {graph.table(name)}"
        )


def collect_rows(name: str, folders: Folders, inputs: Path) -> list[Path]:
    """Put together a table of input rows that each shard has written by year. Return its files."""
    first = next(iter(folders.values())) / name
    (table := inputs / name).mkdir()
    shutil.copyfile(first / COLUMNS, table / COLUMNS)
    # Every shard has the rows with no year.
    parts = [period_folder(first, EVERY)]
    for period, shard in folders.items():
        parts += [period_folder(shard / name, year) for year in period.years(shard / name)]
    for part in filter(Path.is_dir, parts):
        shutil.copytree(part, table / part.name)
    return files_of(table)


def collect_staged(folders: Folders, inputs: Path) -> dict[str, list[Path]]:
    """Return the files of each table that the shards have staged.

    Faulty rows are counted and listed by file. So if there are any, their table is left out here,
    and is made again from all years.
    """
    files = {name: collect_rows(name, folders, inputs) for name in STAGED - UNSTORED - {_FAULTS}}
    faults = [files_of(shard / _FAULTS) for shard in folders.values()]
    if all(path.name == COLUMNS for paths in faults for path in paths):
        files[_FAULTS] = faults[0]
    return files


def results_of(name: str, folders: Folders) -> list[Path]:
    return [folder / f"{name}.parquet" for folder in folders.values()]


def gather_steps(
    warehouse: DuckDBPyConnection, graph: Graph, names: Collection[str], folders: Folders
) -> None:
    """The marts among the results are gathered by dbt: see shards.sql."""
    drop_tables(warehouse, graph, names)
    for name in names:
        rows = rows_of(results_of(name, folders))
        execute(warehouse, f"create table {graph.table(name)} as from {rows}")
