"""The shards of a checked study, each named after everything that its results depend on."""

import hashlib
import json
import re
from dataclasses import dataclass, replace
from pathlib import Path

from duckdb import DuckDBPyConnection

from riskburden.commands.run.division import divide
from riskburden.commands.run.graph import Graph

# These move when a row is added anywhere, or the folder moves, and change no result.
_POSITIONS = re.compile(r"row_id$|set_id$|^origin$|^inputs$|^is_example$")
FOLDER_NAME = re.compile(r"(\d+|undated)(-part\d+)?-[0-9a-f]{16}(\.\w+)?")


@dataclass(frozen=True)
class Shard:
    """A year, or some of its locations. It is finished when its folder exists."""

    label: str
    year: int | None
    folder: Path
    inputs: Path
    # None for every location.
    own_locations: list[str] | None = None
    parts: tuple["Shard", ...] = ()
    is_part: bool = False


def plan_shards(
    warehouse: DuckDBPyConnection, graph: Graph, folder: Path, limit: int
) -> list[Shard]:
    """Return the shard of each year, and write the inputs of those that are not finished."""
    names = f"from {graph.table('stg_names')} where dimension = 'location'"
    parents = dict(warehouse.execute(f"select name_key, parent_key {names}").fetchall())
    code = graph.checksum()
    shards = []
    for year in _years(warehouse, graph):
        slices = {name: _rows_for(year, warehouse, graph.table(name)) for name in graph.given}
        contents = [_checksum(warehouse, query) for query in slices.values()]
        sets = divide(parents, _sizes(warehouse, graph, year), limit)
        shard = _year_shard(year, folder, [code, contents], sets, sorted(parents))
        if not shard.folder.is_dir():
            shard.inputs.mkdir(parents=True, exist_ok=True)
            for name, query in slices.items():
                warehouse.sql(query).write_parquet(str(shard.inputs / f"{name}.parquet"))
        shards.append(shard)
    return shards


def _year_shard(
    year: int | None, folder: Path, contents: object, sets: list[list[str]], locations: list[str]
) -> Shard:
    def named(stem: str, *more: object) -> Path:
        text = json.dumps([contents, *more], sort_keys=True, default=str)
        return folder / f"{stem}-{hashlib.sha256(text.encode()).hexdigest()[:16]}"

    stem = "undated" if year is None else str(year)
    whole = Shard(stem, year, named(stem), named(stem).with_suffix(".inputs"))
    if not sets:
        return whole
    parts = tuple(
        replace(
            whole,
            label=f"{stem}, part {number} of {len(sets)}",
            folder=named(f"{stem}-part{number}", own),
            own_locations=own,
            is_part=True,
        )
        for number, own in enumerate(sets, 1)
    )
    return replace(whole, own_locations=sorted(set(locations).difference(*sets)), parts=parts)


def _years(warehouse: DuckDBPyConnection, graph: Graph) -> list[int | None]:
    tables = map(graph.table, ("int_cells", "int_prevalence_shares"))
    query = " union ".join(f"select distinct year from {table}" for table in tables)
    # Even a study with no results needs one shard, to make its empty marts.
    return [year for (year,) in warehouse.execute(f"{query} order by 1").fetchall()] or [None]


def _rows_for(year: int | None, warehouse: DuckDBPyConnection, table: str) -> str:
    query = f"select * from {table}"
    if "year" not in warehouse.sql(query).columns:
        return query
    return f"{query} where year is null" + ("" if year is None else f" or year = {year}")


def _checksum(warehouse: DuckDBPyConnection, query: str) -> str:
    """Return a checksum of the rows that does not depend on their order."""
    columns = [f'"{c}"' for c in warehouse.sql(query).columns if not _POSITIONS.search(c)]
    each = f"md5_number_lower(row({', '.join(columns)})::varchar)"
    return str(warehouse.execute(f"select count(*), sum({each}) from ({query})").fetchall())


def _sizes(warehouse: DuckDBPyConnection, graph: Graph, year: int | None) -> dict[str, int]:
    query = (
        "select location_key, count(distinct (cell_id, pafs.risk_key)) "
        f"from {graph.table('int_cell_pafs')} as pafs "
        f"join {graph.table('int_cells')} using (cell_id) "
        "where year is not distinct from ? group by location_key"
    )
    return dict(warehouse.execute(query, [year]).fetchall())
