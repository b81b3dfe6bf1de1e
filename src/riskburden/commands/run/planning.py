"""The years of a study, and the rows that the shard of each is given."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from riskburden.commands.run.division import divide
from riskburden.commands.run.graph import Graph
from riskburden.core.sql_text import literal

_OTHER, _EVERY = "other", "every"


@dataclass(frozen=True)
class Period:
    """A year that has cells, or else all other years together with the rows that have none."""

    name: str
    # A condition on the column `year`, for the results that are its own.
    holds: str
    # Some other years have only inputs, which must be checked all the same.
    has_results: bool = True

    @property
    def label(self) -> str:
        return "other years" if self.name == _OTHER else self.name

    def files(self, inputs: Path, table: str) -> list[str]:
        """Return its rows of a table that `hand_out` has written, and those with no year."""
        folders = [inputs / table / f"period={name}" for name in (_EVERY, self.name)]
        found = [path for each in folders if each.is_dir() for path in sorted(each.iterdir())]
        return [str(path) for path in (inputs / table / "columns.parquet", *found)]


def burden_years(warehouse: DuckDBPyConnection, graph: Graph) -> set[int | None]:
    return _years(warehouse, graph.table("int_stated_counts"), "input = 'burden'")


def periods_of(warehouse: DuckDBPyConnection, graph: Graph, is_checked: bool) -> list[Period]:
    """Before the study is checked, its burden says which years will have cells."""
    cells = graph.table("int_cells")
    with_cells = _years(warehouse, cells) if is_checked else burden_years(warehouse, graph)
    years = sorted(year for year in with_cells if year is not None)
    periods = [Period(str(year), f"year = {year}") for year in years]
    with_results = with_cells | _years(warehouse, graph.table("int_prevalence_shares"))
    # Even a study with no results needs one shard, to make its empty marts.
    has_results = bool(with_results.difference(years)) or not years
    stated = (_years(warehouse, graph.table(name)) for name in ("stg_counts", "int_risk_inputs"))
    if has_results or (not is_checked and set().union(*stated) - {*years, None}):
        holds = f"not coalesce(year in {years}, false)" if years else "true"
        periods.append(Period(_OTHER, holds, has_results))
    return periods


def hand_out(
    warehouse: DuckDBPyConnection,
    graph: Graph,
    tables: Iterable[str],
    periods: list[Period],
    inputs: Path,
) -> None:
    """Write each table that is not there yet, in one pass, as files by period."""
    cases = "".join(f" when {period.holds} then '{period.name}'" for period in periods)
    period_of_year = f"case when year is null then '{_EVERY}'{cases} end"
    for name in tables:
        if (folder := inputs / name).is_dir():
            continue
        rows = warehouse.table(graph.table(name))
        period = period_of_year if "year" in rows.columns else f"'{_EVERY}'"
        warehouse.execute(
            f"copy (select *, {period} as period from {graph.table(name)} "
            f"where period is not null) to {literal(str(folder))} "
            "(format parquet, partition_by (period))"
        )
        folder.mkdir(exist_ok=True)
        rows.limit(0).write_parquet(str(folder / "columns.parquet"))


def location_sets(
    warehouse: DuckDBPyConnection, graph: Graph, period: Period, limit: int
) -> list[list[str]]:
    """Return the locations of each part and then those above them, or none for a small period."""
    names = f"from {graph.table('stg_names')} where dimension = 'location'"
    parents = dict(warehouse.execute(f"select name_key, parent_key {names}").fetchall())
    sizes = warehouse.execute(
        "select location_key, count(distinct (cell_id, matches.risk_key)) "
        f"from {graph.table('int_matches')} as matches "
        f"join {graph.table('int_cells')} using (cell_id) "
        f"where {period.holds} and calculation_id is not null group by location_key"
    ).fetchall()
    sets = divide(parents, dict(sizes), limit)
    return [*sets, sorted(set(parents).difference(*sets))] if sets else []


def _years(warehouse: DuckDBPyConnection, table: str, where: str = "true") -> set[int | None]:
    query = f"select distinct year::integer from {table} where {where}"
    return {year for (year,) in warehouse.execute(query).fetchall()}
