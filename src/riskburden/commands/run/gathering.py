"""Putting what the shards hand back into the warehouse, as one machine would have made it."""

import re
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from duckdb import DuckDBPyConnection

from riskburden.commands.run.connections import rows_of
from riskburden.commands.run.graph import YEARLY_FINDINGS, Graph
from riskburden.commands.run.planning import Period

# Rows and sets are numbered once. Each shard numbers all else from 1, and so needs a range.
_SHARED_NUMBER = re.compile(r"row_ids?$|set_ids?$|^new_\w+_id$")
_RANGE = 10**12
_SETS = "direct_set_id, rr_set_ids, exposure_set_ids, tmrel_set_id, weights_set_id"
_LISTS = ("row_ids", "calculation_ids", "cell_ids")
Folders = Mapping[Period, Path]


def drop_tables(warehouse: DuckDBPyConnection, graph: Graph, names: Iterable[str]) -> None:
    views = warehouse.execute("select schema_name, view_name from duckdb_views()").fetchall()
    for name in names:
        node = graph.nodes[name]
        kind = "view" if (node.schema, node.alias) in views else "table"
        warehouse.execute(f"drop {kind} if exists {graph.table(name)}")


def files_of(name: str, folders: Folders) -> list[str]:
    return [str(folder / f"{name}.parquet") for folder in folders.values()]


def gather_steps(
    warehouse: DuckDBPyConnection, graph: Graph, names: Collection[str], folders: Folders
) -> None:
    """The marts among the results are gathered by dbt: see shards.sql."""
    drop_tables(warehouse, graph, names)
    for name in names:
        rows = rows_of(files_of(name, folders))
        warehouse.execute(f"create table {graph.table(name)} as from {rows}")


class Summaries:
    """The shards' internal tables and findings, numbered as parts of one study."""

    def __init__(self, graph: Graph, periods: list[Period], scratch: Path) -> None:
        self._graph, self._periods = graph, periods
        self._numbers_file = scratch / "calculation_numbers.parquet"
        self._numbers = rows_of([self._numbers_file])

    def gather(self, warehouse: DuckDBPyConnection, names: Iterable[str], folders: Folders) -> None:
        if not self._numbers_file.exists():
            self._number_calculations(warehouse, folders)
        for name in names:
            rows = self._stacked(warehouse, name, folders)
            columns = warehouse.sql(rows).columns
            if name in YEARLY_FINDINGS:
                rows = self._findings(rows, columns)
            # These tables use the same word for the number of a counterfactual.
            elif "calculation_id" in columns and not name.startswith("int_counterfactual_"):
                rows = self._with_calculations(rows, columns)
            warehouse.execute(f"create or replace table {self._graph.table(name)} as {rows}")

    def _number_calculations(self, warehouse: DuckDBPyConnection, folders: Folders) -> None:
        """Rows with no year make the same calculation in several shards, which counts once."""
        matches = self._stacked(warehouse, "int_matches", folders)
        warehouse.sql(f"""
            select calculation_id as own_number, dense_rank() over by_sets as number,
                own_number = min(own_number) over (partition by {_SETS}) as is_first
            from (select distinct calculation_id, {_SETS} from ({matches}))
            where calculation_id is not null
            window by_sets as (order by {_SETS})
        """).write_parquet(str(self._numbers_file))

    def _with_calculations(self, rows: str, columns: list[str]) -> str:
        is_of_calculations = not {"cell_id", "counterfactual_id"} & set(columns)
        return f"""
            select own.* replace (numbers.number as calculation_id)
            from ({rows}) as own
            left join {self._numbers} as numbers on own.calculation_id = numbers.own_number
            where {"numbers.is_first" if is_of_calculations else "true"}
        """

    def _findings(self, rows: str, columns: list[str]) -> str:
        """What several years say in the same words is one finding, about all that they name."""
        lists = "".join(f", flatten(list({each})) as {each}" for each in _LISTS if each in columns)
        merged = f"select severity, input, code, message{lists} from ({rows}) group by all"
        if "calculation_ids" not in columns:
            return merged
        return f"""
            select * replace ((
                select list(number) from {self._numbers}
                where own_number in (select unnest(calculation_ids))
            ) as calculation_ids)
            from ({merged})
        """

    def _stacked(self, warehouse: DuckDBPyConnection, name: str, folders: Folders) -> str:
        files = {period: rows_of([path / f"{name}.parquet"]) for period, path in folders.items()}
        described = warehouse.execute(f"describe from {next(iter(files.values()))}").fetchall()
        kinds = {column: kind for column, kind, *_ in described}
        return " union all ".join(
            f"select {_renumbered(kinds, _RANGE * self._periods.index(period))} from {file} "
            f"where {period.holds if 'year' in kinds else 'true'}"
            for period, file in files.items()
        )


def _renumbered(kinds: Mapping[str, str], start: int) -> str:
    def moved(column: str, kind: str) -> str:
        if not re.search("_ids?$", column) or _SHARED_NUMBER.search(column) or "INT" not in kind:
            return f'"{column}"'
        # 0 stands for none.
        if kind.endswith("[]"):
            return (
                f"list_transform({column}, lambda id: id + sign(id) * {start}::bigint) as {column}"
            )
        return f"{column} + sign({column}) * {start}::bigint as {column}"

    return ", ".join(moved(column, kind) for column, kind in kinds.items())
