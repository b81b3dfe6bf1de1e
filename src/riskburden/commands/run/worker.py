"""Building one shard: a warehouse of its own, dbt, and then Parquet files."""

import shutil
import tempfile
import uuid
from dataclasses import dataclass
from pathlib import Path

import duckdb
from distributed import get_worker

from riskburden.commands.run.dbt_project import Project
from riskburden.commands.run.graph import FAULT_FINDERS, GATHERED, HANDED_ON, SHARD, Graph
from riskburden.commands.run.planning import Shard


@dataclass(frozen=True)
class Recipe:
    """What a worker needs of the project's graph."""

    project: Project
    tables: dict[str, str]
    given: list[str]
    for_locations: set[str]
    for_year: set[str]

    @classmethod
    def of(cls, project: Project, graph: Graph) -> "Recipe":
        tables = {name: graph.table(name) for name in graph.nodes}
        return cls(project, tables, graph.given, graph.for_locations, graph.for_year)


def build_shard(recipe: Recipe, shard: Shard, *faults_of_parts: str | None) -> str | None:
    """Return what went wrong, if anything. It is safe to run twice, or to kill at any moment."""
    if shard.folder.is_dir():
        return None
    if any(faults_of_parts):
        return "One of its parts failed."
    for folder in (recipe.project.folder, shard.inputs):
        if not folder.is_dir():
            return (
                f"A worker cannot see '{folder}'. Put it on a file system that all workers share."
            )
    # Dask clears away the folder of a worker that has died.
    with tempfile.TemporaryDirectory(dir=get_worker().local_directory) as scratch:
        database = Path(scratch, "shard.duckdb")
        _prepare(recipe, shard, database)
        nodes = recipe.for_locations if shard.is_part else recipe.for_year
        project = recipe.project.with_variables(_is_shard=True)
        result = project.build(nodes, database, Path(scratch), is_shown=False)
        if result.returncode < 0:
            raise RuntimeError(f"dbt was killed by signal {-result.returncode}. Out of memory?")
        with duckdb.connect(database, read_only=True) as warehouse:
            if fault := _faults_in_draws(recipe, warehouse):
                return fault
            if result.returncode:
                return result.stdout or "dbt failed. See the worker's log."
            _export(recipe, shard, warehouse)
    return None


def _prepare(recipe: Recipe, shard: Shard, database: Path) -> None:
    with duckdb.connect(database) as warehouse:
        for schema in {table.split(".")[0] for table in recipe.tables.values()}:
            warehouse.execute(f"create schema if not exists {schema}")
        for name in recipe.given:
            # A folder named like year=2020 must not become a column.
            path = str(shard.inputs / f"{name}.parquet")
            rows = "read_parquet(?, hive_partitioning = false)"
            warehouse.execute(f"create table {recipe.tables[name]} as from {rows}", [path])
        warehouse.execute(
            f"create table {recipe.tables[SHARD]} as "
            "select ?::varchar[] as own_location_keys, ?::varchar[] as inherited_folders",
            [shard.own_locations, [str(part.folder) for part in shard.parts]],
        )


def _faults_in_draws(recipe: Recipe, warehouse: duckdb.DuckDBPyConnection) -> str:
    query = " union ".join(
        f"select '- ' || message from {recipe.tables[name]} where {condition}"
        for name, condition in FAULT_FINDERS.items()
    )
    try:
        return "\n".join(message for (message,) in sorted(warehouse.execute(query).fetchall()))
    except duckdb.CatalogException:
        # dbt did not get that far, and has said why.
        return ""


def _export(recipe: Recipe, shard: Shard, warehouse: duckdb.DuckDBPyConnection) -> None:
    unfinished = shard.folder.with_suffix(f".{uuid.uuid4().hex}")
    unfinished.mkdir()
    for name in HANDED_ON if shard.is_part else GATHERED:
        rows = warehouse.table(recipe.tables[name])
        if name in HANDED_ON and name in GATHERED:
            for part in shard.parts:
                rows = rows.union(
                    warehouse.read_parquet(
                        str(part.folder / f"{name}.parquet"), hive_partitioning=False
                    )
                )
        if name in GATHERED:
            # Rows with no year serve every shard, and have their results in one of their own.
            rows = rows.filter("year is null" if shard.year is None else f"year = {shard.year}")
        rows.write_parquet(str(unfinished / f"{name}.parquet"))
    try:
        unfinished.rename(shard.folder)
    except OSError:
        # A worker that was taken for dead may have finished the same shard.
        if not shard.folder.is_dir():
            raise
        shutil.rmtree(unfinished)
