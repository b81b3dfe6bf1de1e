"""What a Dask worker does for one shard: a warehouse of its own, dbt, and then Parquet files."""

import re
import shutil
import tempfile
import uuid
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.dataset as ds
import pyarrow.parquet as pq
from distributed import get_worker

from riskburden.commands.run.connections import connect
from riskburden.commands.run.dbt_project import Project
from riskburden.commands.run.graph import (
    BY_ROW,
    FAULT_FINDERS,
    GATHERED,
    HANDED_ON,
    RECORDS,
    SETTINGS,
    SHARD,
    STAGED,
)
from riskburden.commands.run.planning import Period
from riskburden.commands.run.stages import Work
from riskburden.core.sql_text import identifier
from riskburden.runtime.sparse_tables import write_sparse
from riskburden.runtime.threads import thread_count
from riskburden.runtime.year_files import files_of, rows_of, write_by_year

MANIFEST = "manifest.pickle"
# These move when a row is added anywhere. Findings cite them, and they change no result.
_POSITIONS = re.compile(r"row_id$|set_id$|^sequela_id$|^origin$")
_BY_YEAR = STAGED | BY_ROW
_PLACE_OF_INPUTS = ("inputs", "is_example")


@dataclass(frozen=True)
class Recipe:
    """What every shard of a run needs."""

    project: Project
    inputs: Path
    # The manifest names the catalog after this file.
    warehouse_name: str
    tables: dict[str, str]
    ids: dict[str, str]
    # The columns of the tables that are idle.
    columns: dict[str, str]
    stored_rows: dict[str, str]
    has_burden: bool


@dataclass(frozen=True)
class Job:
    """A period, or some of its locations. It is done when the folders of its outputs exist."""

    label: str
    period: Period
    work: Work
    outputs: dict[Path, set[str]]
    takes_all_draws: bool = False
    checked: Path | None = None
    # None for every location.
    own_locations: list[str] | None = None
    parts: list["Job"] = field(default_factory=list)

    def is_done(self) -> bool:
        return all(folder.is_dir() for folder in self.outputs)

    @property
    def inherited(self) -> list[Path]:
        return [folder for part in self.parts for folder in part.outputs]


def checksums(recipe: Recipe, period: Period, tables: Collection[str]) -> dict[str, str] | str:
    """Return a checksum of each table's contents and of its positions, or what went wrong."""
    if fault := _unseen(recipe):
        return fault
    found = {}
    with duckdb.connect(config={"threads": thread_count()}) as connection:
        for name in tables:
            rows = rows_of(period.files(recipe.inputs / name))
            described = connection.execute(f"describe from {rows}").fetchall()
            columns = {
                column: identifier(column) + ("::varchar" if re.search(r"[\[(]", kind) else "")
                for column, kind, *_ in described
                if column not in _PLACE_OF_INPUTS
            }
            contents = [text for column, text in columns.items() if not _POSITIONS.search(column)]
            # A sum does not depend on the order of rows.
            [(count, unplaced, placed)] = connection.execute(
                f"select count(*), sum(hash(hash({', '.join(contents)}))), "
                f"sum(hash(hash({', '.join(columns.values())}))) from {rows}"
            ).fetchall()
            found[name] = f"{count} {unplaced} {duckdb.__version__}:{placed}"
    return found


def build_shard(recipe: Recipe, job: Job, *faults_of_parts: str | None) -> str | None:
    """Return what went wrong, if anything. It is safe to run twice, or to kill at any moment."""
    if job.is_done():
        return None
    if any(faults_of_parts):
        return "One of its parts failed."
    if fault := _unseen(recipe):
        return fault
    # Dask clears away the folder of a worker that has died.
    with tempfile.TemporaryDirectory(dir=get_worker().local_directory) as scratch:
        database = Path(scratch, recipe.warehouse_name)
        with connect(database, is_shard=True) as warehouse:
            _prepare(recipe, job, warehouse)
        nodes = [recipe.ids[name] for name in job.work.nodes]
        project = recipe.project.with_variables(_is_shard=True)
        result = project.build_apart(recipe.inputs / MANIFEST, nodes, database)
        if result.returncode < 0:
            raise RuntimeError(f"dbt was killed by signal {-result.returncode}. Out of memory?")
        with connect(database, is_shard=True) as warehouse:
            if job.takes_all_draws and (fault := _faults_in_draws(recipe, warehouse)):
                return fault
            if result.returncode:
                return result.stdout or "dbt failed. See the worker's log."
            for folder in job.outputs:
                if not folder.is_dir():
                    _export(recipe, job, warehouse, folder)
    return None


def _unseen(recipe: Recipe) -> str | None:
    for folder in (recipe.project.folder, recipe.inputs):
        if not folder.is_dir():
            return (
                f"A worker cannot see '{folder}'. Put it on a file system that all workers share."
            )
    return None


def _prepare(recipe: Recipe, job: Job, warehouse: duckdb.DuckDBPyConnection) -> None:
    tables = recipe.tables
    for schema in {table.split(".")[0] for table in tables.values()}:
        warehouse.execute(f"create schema if not exists {schema}")
    files = {name: job.period.files(recipe.inputs / name) for name in job.work.given}
    for name in job.work.carried:
        kept = Path(f"{job.checked}/{name}")
        files[name] = files_of(kept) if name in _BY_YEAR else [kept.with_suffix(".parquet")]
    if RECORDS in files:
        _load_records(warehouse, tables[RECORDS], files.pop(RECORDS))
    for name, paths in files.items():
        # Its columns are many and few are read, so a copy would cost more than it saves.
        kind = "view" if name == "stg_input_rows" else "table"
        warehouse.execute(f"create {kind} {tables[name]} as from {rows_of(paths)}")
    for name in job.work.empty:
        warehouse.execute(f"create table {tables[name]} ({recipe.columns[name]})")
    if job.takes_all_draws:
        warehouse.execute(f"update {tables[SETTINGS]} set draws = asked_draws")
    warehouse.execute(
        f"create table {tables[SHARD]} as select ?::varchar[] as own_location_keys, "
        "?::varchar[] as inherited_folders, ?::boolean as has_burden_elsewhere",
        [job.own_locations, [str(folder) for folder in job.inherited], recipe.has_burden],
    )


def _load_records(warehouse: duckdb.DuckDBPyConnection, table: str, files: list[Path]) -> None:
    """The first file marks the empty columns, which staging then does not store either."""
    schema = pq.read_schema(files[0])
    batches = ds.dataset(files, schema).to_batches(use_threads=False)
    write_sparse(warehouse, table, pa.RecordBatchReader.from_batches(schema, batches))


def _faults_in_draws(recipe: Recipe, warehouse: duckdb.DuckDBPyConnection) -> str:
    messages = set()
    for name, condition in FAULT_FINDERS.items():
        query = f"select '- ' || message from {recipe.tables[name]} where {condition}"
        # It is idle, or dbt did not get that far and has said why.
        with suppress(duckdb.CatalogException):
            messages |= {message for (message,) in warehouse.execute(query).fetchall()}
    return "\n".join(sorted(messages))


def _export(recipe: Recipe, job: Job, warehouse: duckdb.DuckDBPyConnection, folder: Path) -> None:
    unfinished = folder.with_suffix(f".{uuid.uuid4().hex}")
    unfinished.mkdir()
    for name in job.outputs[folder] & _BY_YEAR:
        write_by_year(warehouse, f"from {recipe.tables[name]}", unfinished / name)
    for name in job.outputs[folder] - _BY_YEAR:
        rows = warehouse.sql(recipe.stored_rows.get(name, f"from {recipe.tables[name]}"))
        if name in HANDED_ON and name in GATHERED and job.parts:
            inherited = rows_of(part / f"{name}.parquet" for part in job.inherited)
            rows = rows.union(warehouse.sql(f"from {inherited}"))
        if name in GATHERED:
            # Rows with no year serve every shard, and have their results in one alone.
            rows = rows.filter(job.period.holds)
        elif name not in HANDED_ON and (drawn := [c for c in rows.columns if c.endswith("_draws")]):
            emptied = ", ".join(f"null::float[] as {column}" for column in drawn)
            rows = rows.select(f"* replace ({emptied})")
        rows.write_parquet(str(unfinished / f"{name}.parquet"))
    try:
        unfinished.rename(folder)
    except OSError:
        # A worker that was taken for dead may have finished the same shard.
        if not folder.is_dir():
            raise
        shutil.rmtree(unfinished)
