"""The years of a study, and the rows that the shard of each is given."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from riskburden.commands.run.connections import execute
from riskburden.commands.run.division import divide
from riskburden.commands.run.graph import RECORDS, Graph
from riskburden.runtime.year_files import EVERY, files_of, years_of

_OTHER = "other"
_COUNTED = ("population", "burden", "cause_deaths", "sequela_prevalence", "absolute_risk")


@dataclass(frozen=True)
class Period:
    """A year that has cells, or else all other years together with the rows that have none."""

    name: str
    # A condition on the column `year`, for the results that are its own.
    holds: str
    # Some other years have only inputs, which must be checked all the same.
    has_results: bool = True
    # For the other years: those that are periods of their own.
    besides: frozenset[int] = frozenset()

    @property
    def label(self) -> str:
        return "other years" if self.name == _OTHER else self.name

    def years(self, table: Path) -> set[int]:
        return years_of(table) - self.besides if self.name == _OTHER else {int(self.name)}

    def files(self, table: Path) -> list[Path]:
        """Return its rows of a table that is written by year, and those with no year."""
        return files_of(table, [EVERY, *self.years(table)])


def burden_years(warehouse: DuckDBPyConnection, graph: Graph) -> set[int | None]:
    return _years(warehouse, graph.table("int_stated_counts"), "input = 'burden'")


def periods_to_stage(warehouse: DuckDBPyConnection, graph: Graph) -> list[Period]:
    """Any division of the years gives the same rows. This one is much like that of the cells."""
    stated = _years(warehouse, graph.table(RECORDS), "input in ('burden', 'cause_deaths')")
    years = {year for year in stated if year is not None}
    has_others = bool(_years(warehouse, graph.table(RECORDS)) - {*years, None})
    return _periods(years, has_others or not years)


def periods_of(
    warehouse: DuckDBPyConnection, graph: Graph, with_burden: set[int | None], is_checked: bool
) -> list[Period]:
    """Before the study is checked, its burden says which years will have cells."""
    with_cells = _years(warehouse, graph.table("int_cells")) if is_checked else with_burden
    years = {year for year in with_cells if year is not None}
    with_results = with_cells | _years(warehouse, graph.table("int_prevalence_shares"))
    # Even a study with no results needs one shard, to make its empty marts.
    has_results = bool(with_results - years) or not years
    stated = _years(warehouse, graph.table("int_risk_inputs"))
    stated |= _years(warehouse, graph.table("stg_input_rows"), f"input in {_COUNTED}")
    has_inputs = not is_checked and bool(stated - {*years, None})
    return _periods(years, has_results or has_inputs, has_results)


def _periods(years: Collection[int], has_others: bool, has_results: bool = True) -> list[Period]:
    periods = [Period(str(year), f"year = {year}") for year in sorted(years)]
    holds = f"not coalesce(year in {sorted(years)}, false)" if years else "true"
    return periods + [Period(_OTHER, holds, has_results, frozenset(years))] * has_others


def location_sets(
    warehouse: DuckDBPyConnection, graph: Graph, periods: list[Period], limit: int
) -> dict[Period, list[list[str]]]:
    """Return the locations of each part and then those above them, or none for a small period."""
    names = f"from {graph.table('stg_names')} where dimension = 'location'"
    parents = dict(warehouse.execute(f"select name_key, parent_key {names}").fetchall())
    cases = "".join(f" when {period.holds} then {number}" for number, period in enumerate(periods))
    sizes: dict[int, dict[str, int]] = defaultdict(dict)
    for number, location, size in execute(
        warehouse,
        f"select case{cases} end, location_key, count(*) from {graph.table('int_cells')} join ("
        f"select distinct cell_id, risk_key from {graph.table('int_matches')} "
        "where calculation_id is not null) using (cell_id) group by all",
    ):
        sizes[number][location] = size
    divided = {period: divide(parents, sizes[n], limit) for n, period in enumerate(periods)}
    return {
        period: [*sets, sorted(set(parents).difference(*sets))] if sets else []
        for period, sets in divided.items()
    }


def _years(warehouse: DuckDBPyConnection, table: str, where: str = "true") -> set[int | None]:
    query = f"select distinct year::integer from {table} where {where}"
    return {year for (year,) in warehouse.execute(query).fetchall()}
