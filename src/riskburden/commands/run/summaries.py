"""The shards' internal tables and findings, numbered as parts of one study."""

import re
import uuid
from collections.abc import Collection, Mapping
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from riskburden.commands.run.cluster import Cluster
from riskburden.commands.run.connections import connect, execute
from riskburden.commands.run.gathering import Folders, collect_rows, drop_tables, view_files
from riskburden.commands.run.graph import BY_ROW, YEARLY_FINDINGS, Graph
from riskburden.commands.run.planning import Period
from riskburden.core.sql_text import literal
from riskburden.runtime.threads import thread_count
from riskburden.runtime.year_files import COLUMNS, period_folder, rows_of

# Rows and sets are numbered once. Each shard numbers all else from 1, and so needs a range.
_SHARED_NUMBER = re.compile(r"row_ids?$|set_ids?$|^new_\w+_id$")
_RANGE = 10**12
_SETS = "direct_set_id, rr_set_ids, exposure_set_ids, tmrel_set_id, weights_set_id"
_LISTS = ("row_ids", "calculation_ids", "cell_ids")
_NUMBERS = "calculation_numbers.parquet"


class Summaries:
    def __init__(
        self, cluster: Cluster, graph: Graph, periods: list[Period], database: Path, inputs: Path
    ) -> None:
        self._cluster, self._graph, self._database, self._inputs = cluster, graph, database, inputs
        self._starts = {period: _RANGE * number for number, period in enumerate(periods)}
        self._numbers = rows_of([inputs / _NUMBERS])

    def gather(self, names: set[str], folders: Folders) -> None:
        """Findings become tables. Workers renumber the rest, which stays in files behind views."""
        if not (self._inputs / _NUMBERS).exists():
            self._number_calculations(folders)
        findings, steps = names & YEARLY_FINDINGS, names - YEARLY_FINDINGS - BY_ROW
        tasks = [
            self._cluster.submit(_hand_in, steps, period, self._starts[period], path, self._inputs)
            for period, path in folders.items()
        ]
        for name in names & BY_ROW:
            collect_rows(name, folders, self._inputs)
        list(self._cluster.results(tasks))
        with connect(self._database) as warehouse:
            view_files(warehouse, self._graph, names - findings, self._inputs)
            drop_tables(warehouse, self._graph, findings)
            for name in findings:
                rows = self._findings(warehouse, self._stacked(warehouse, name, folders))
                execute(warehouse, f"create table {self._graph.table(name)} as {rows}")

    def _number_calculations(self, folders: Folders) -> None:
        """Rows with no year make the same calculation in several shards, which counts once."""
        with connect(self._database) as warehouse:
            matches = self._stacked(warehouse, "int_matches", folders)
            numbers = f"""
                select calculation_id as own_number, dense_rank() over by_sets as number,
                    own_number = min(own_number) over (partition by {_SETS}) as is_first
                from (select distinct calculation_id, {_SETS} from ({matches}))
                where calculation_id is not null
                window by_sets as (order by {_SETS})
            """
            execute(warehouse, f"copy ({numbers}) to {literal(str(self._inputs / _NUMBERS))}")

    def _findings(self, warehouse: DuckDBPyConnection, rows: str) -> str:
        """What several years say in the same words is one finding, about all that they name."""
        columns = warehouse.sql(rows).columns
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
        return " union all ".join(
            _own_rows(warehouse, path / f"{name}.parquet", period, self._starts[period])
            for period, path in folders.items()
        )


def _hand_in(names: Collection[str], period: Period, start: int, shard: Path, inputs: Path) -> None:
    """A worker's task, which is safe to run twice."""
    with duckdb.connect(config={"threads": thread_count()}) as connection:
        for name in names:
            query = _own_rows(connection, shard / f"{name}.parquet", period, start)
            columns = set(connection.sql(query).columns)
            # These tables use the same word for the number of a counterfactual.
            if "calculation_id" in columns and not name.startswith("int_counterfactual_"):
                query = _with_calculations(query, columns, start, rows_of([inputs / _NUMBERS]))
            (folder := period_folder(inputs / name, period.name)).mkdir(parents=True, exist_ok=True)
            rows = connection.sql(query)
            _write_whole(rows, folder / "rows.parquet")
            _write_whole(rows.limit(0), inputs / name / COLUMNS)


def _write_whole(rows: duckdb.DuckDBPyRelation, file: Path) -> None:
    unfinished = file.with_suffix(f".{uuid.uuid4().hex}")
    rows.write_parquet(str(unfinished))
    unfinished.replace(file)


def _own_rows(connection: DuckDBPyConnection, file: Path, period: Period, start: int) -> str:
    described = connection.execute(f"describe from {rows_of([file])}").fetchall()
    kinds = {column: kind for column, kind, *_ in described}
    own = period.holds if "year" in kinds else "true"
    return f"select {_renumbered(kinds, start)} from {rows_of([file])} where {own}"


def _with_calculations(rows: str, columns: set[str], start: int, numbers: str) -> str:
    is_of_calculations = not {"cell_id", "counterfactual_id"} & columns
    return f"""
        select own.* replace (numbers.number as calculation_id)
        from ({rows}) as own
        left join (from {numbers} where own_number between {start} and {start + _RANGE}) as numbers
            on own.calculation_id = numbers.own_number
        where {"numbers.is_first" if is_of_calculations else "true"}
    """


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
