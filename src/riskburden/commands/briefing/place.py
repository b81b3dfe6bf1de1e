"""The rows of the marts that one briefing shows."""

import math
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from riskburden.commands.briefing.rounding import NOISE
from riskburden.commands.phrases import MEASURE_NAMES
from riskburden.core.errors import CommandError
from riskburden.core.findings import quoted, some_of, suggestion
from riskburden.core.names import fold
from riskburden.runtime.results import records

Row = dict[str, Any]
ALL_RISKS, ALL_CAUSES, ALL_AGES = "All risks", "All causes", "All ages"
STANDARDISED = "Age-standardized"
# An outcome of absolute risk is a hierarchy of its own, beside All causes.
_TOTALS = """
    select totals.*
    from main.aggregated_paf as totals
    inner join main.dim_cause as causes on totals.cause = causes.cause
    where risk = 'All risks' and age = 'All ages' and causes.level = 0 and not is_remainder
"""


class Place:
    """A place in one year and measure. Its rows are those of all its ages and sexes together."""

    def __init__(self, warehouse: DuckDBPyConnection, asked: Mapping[str, str | None]) -> None:
        self.warehouse = warehouse
        [self.build] = records(warehouse, "from main.build_info")
        tables = "select table_name from information_schema.tables where table_schema = 'main'"
        self._marts = {row["table_name"] for row in records(warehouse, tables)}
        self.options = records(
            warehouse, f"select distinct location, year from ({_TOTALS}) order by all"
        )
        self.totals = self._chosen_totals(asked)
        self.total = self._chosen_total(asked.get("measure"))
        self.name, self.year, self.measure, self.cause, self.sex = (
            self.total[key] for key in ("location", "year", "measure", "cause", "sex")
        )

    def rows(self, mart: str, **keys: object) -> list[Row]:
        """A warehouse of an earlier release lacks the newer marts, and so has no rows in them."""
        if mart not in self._marts:
            return []
        tests = (
            f"{key} in (select unnest(?))"
            if isinstance(x, list)
            else f"{key} is not distinct from ?"
            for key, x in keys.items()
        )
        query = f"from main.{mart} where {' and '.join(['true', *tests])} order by all"
        return records(self.warehouse, query, *keys.values())

    @cached_property
    def risks(self) -> list[Row]:
        """Every risk and group of risks that has a result, largest first."""
        return _ranked(self._results("aggregated_paf", cause=self.cause), "attributable")

    @cached_property
    def ranking(self) -> list[Row]:
        groups = {row["parent"] for row in self.rows("dim_risk")}
        return [row for row in self.risks if row["risk"] not in groups]

    @cached_property
    def standardised(self) -> dict[str, Row]:
        rows = self._results("aggregated_paf", cause=self.cause, age=STANDARDISED)
        return {row["risk"]: row for row in rows if row["attributable_rate"] is not None}

    @cached_property
    def causes(self) -> list[Row]:
        """The finest causes that have a result here, which do not overlap."""
        rows = _ranked(self._results("aggregated_paf", risk=ALL_RISKS), "attributable")
        names = self.rows("dim_cause", level_0=self.cause)
        parents = {row["cause"]: row["parent"] for row in names if row["level"] is not None}
        above = {parents.get(row["cause"]) for row in rows}
        return [row for row in rows if row["cause"] in parents.keys() - above - {self.cause}]

    @cached_property
    def scenarios(self) -> list[Row]:
        return [row for row in self._impacts if _has_effect(row, "averted")]

    @cached_property
    def idle_scenarios(self) -> list[str]:
        """The marts give a 0 wherever a policy does not reach, which could pass for a verdict."""
        return [row["scenario"] for row in self._impacts if not _has_effect(row, "averted")]

    @cached_property
    def _impacts(self) -> list[Row]:
        rows = self._results("scenario_impact", risk=ALL_RISKS, cause=self.cause)
        return _ranked(rows, "averted")

    @cached_property
    def life_expectancy(self) -> Row | None:
        rows = self.rows("life_expectancy", location=self.name, year=self.year, sex=self.sex)
        is_of_all = self.cause == ALL_CAUSES
        return min(rows, key=lambda row: row["age_start"]) if rows and is_of_all else None

    @cached_property
    def gains(self) -> dict[str | None, Row]:
        """The gain in life expectancy under each scenario, and under None from all the risks."""
        if not self.life_expectancy:
            return {}
        keys = {key: self.life_expectancy[key] for key in ("location", "year", "sex", "age")}
        rows = self.rows("life_expectancy_gain", risk=ALL_RISKS, **keys)
        return {row["scenario"]: row for row in rows if row["gain"] is not None}

    @cached_property
    def projections(self) -> list[Row]:
        """Each policy that is followed: its last year, with its row of scenario_value."""
        if self.cause != ALL_CAUSES:
            return []
        rows = self.rows("projected_impact", location=self.name, sex=self.sex, age=ALL_AGES)
        values = {row["scenario"]: row for row in self.rows("scenario_value", location=self.name)}
        last = {row["scenario"]: row for row in sorted(rows, key=lambda row: row["year"])}
        valued = [row | values[name] for name, row in last.items()]
        gained = "cumulative_life_years_gained"
        return _ranked([x for x in valued if x["cost"] or _has_effect(x, gained)], gained)

    @cached_property
    def change(self) -> Row | None:
        """The change over the longest period that ends in this year."""
        keys = {key: self.total[key] for key in ("location", "sex", "age", "risk", "cause")}
        rows = self.rows("burden_change", to_year=self.year, measure=self.measure, **keys)
        rows = [row for row in rows if row["change"] is not None]
        return min(rows, key=lambda row: row["from_year"], default=None)

    @cached_property
    def years(self) -> list[int | None]:
        """The years whose inputs some figure rests on."""
        earlier = [self.change["from_year"]] if self.change else []
        return list({self.year, *earlier, *(row["base_year"] for row in self.projections)})

    def inequalities(self, groupings: list[str]) -> list[Row]:
        """Only the standardised rows: in the others, a difference in age passes for inequality."""
        keys = {key: self.total[key] for key in ("year", "sex", "risk", "cause", "measure")}
        rows = self.rows("inequality", age=STANDARDISED, **keys)
        return [row for name in groupings for row in rows if row["grouping"] == name]

    @cached_property
    def ages(self) -> tuple[float, float | None]:
        """The first age and the end of what All ages holds, which may be only some ages."""
        ends = [row["age_end"] for row in self._bands]
        start = min(row["age_start"] or 0 for row in self._bands)
        return start, None if None in ends else max(ends)

    @cached_property
    def is_rate_of_its_ages(self) -> bool:
        people = sum(row["population"] or 0 for row in self._bands if row["sex"] == self.sex)
        return math.isclose(people, self.total["population"] or 0, rel_tol=1e-6)

    @cached_property
    def _bands(self) -> list[Row]:
        keys = {key: self.total[key] for key in ("location", "year", "risk", "cause", "measure")}
        rows = self.rows("aggregated_paf", **keys)
        bands = [row for row in rows if row["age"] not in (ALL_AGES, STANDARDISED)]
        return [row for row in bands if row.get("age_level", 1) is not None] or [self.total]

    def _results(self, mart: str, **keys: object) -> list[Row]:
        own = {key: self.total[key] for key in ("location", "year", "sex", "age", "measure")}
        return self.rows(mart, **(own | keys))

    def _chosen_totals(self, asked: Mapping[str, str | None]) -> list[Row]:
        if not (options := self.options):
            raise CommandError(
                "There is no attributable burden to write a briefing on. It needs burden, and a "
                "PAF for some of it. `riskburden report` shows what this study has."
            )
        names = list(dict.fromkeys(row["location"] for row in options))
        tops = {row["location"] for row in self.rows("dim_location", level=0)}
        name = _choice("location", asked.get("location"), names, tops)
        years = [row["year"] for row in options if row["location"] == name]
        year = _choice("year", asked.get("year"), years, years[-1:], f" in {name}")
        query = f"{_TOTALS} and location = ? and year is not distinct from ?"
        totals = _ranked(records(self.warehouse, query, name, year), "attributable")
        if not totals:
            raise CommandError(
                f"No risk has a result for {quoted(name)} in that year. The table pair_coverage "
                "says why. Choose another with --location or --year."
            )
        order = [*MEASURE_NAMES, *sorted({row["measure"] for row in totals})]
        return sorted(
            totals, key=lambda r: (r["cause"] != ALL_CAUSES, order.index(r["measure"]), r["sex"])
        )

    def _chosen_total(self, asked: str | None) -> Row:
        measures = list(dict.fromkeys(row["measure"] for row in self.totals))
        # An outcome's YLDs are only its cases, weighted.
        is_outcome = self.totals[0]["cause"] != ALL_CAUSES and "cases" in measures
        usual = ["cases"] if is_outcome else measures[:1]
        measure = _choice("measure", asked, measures, usual, f" in {self.totals[0]['location']}")
        total = next(row for row in self.totals if row["measure"] == measure)
        keys = {key: total[key] for key in ("location", "year", "age", "risk", "cause", "measure")}
        # A total for both sexes may hold only one.
        sexes = [row for row in self.rows("aggregated_paf", **keys) if row["sex"] != "both"]
        is_one = len(sexes) == 1 and sexes[0]["burden"] == total["burden"]
        return sexes[0] if is_one and sexes[0]["sex"] in ("male", "female") else total


def _choice(
    key: str, asked: str | None, options: list[Any], usual: Collection[Any], where: str = ""
) -> Any:
    if asked is None:
        found = options if len(options) == 1 else [x for x in options if x in usual]
        problem = f"The study has more than one {key}."
    else:
        found = [option for option in options if fold(str(option)) == fold(asked)]
        if options == [None]:
            raise CommandError(f"The results{where} have no {key}. Leave out --{key}.")
        hint = suggestion(asked, options) if key != "year" else ""
        problem = f"There is no result for the {key} {quoted(asked)}{where}.{hint}"
    if len(found) != 1:
        raise CommandError(f"{problem} Give --{key} as one of: {some_of(options, 30)}.")
    return found[0]


def _has_effect(row: Row, column: str) -> bool:
    return any(abs(row[column + end] or 0) >= NOISE for end in ("", "_lower", "_upper"))


def _ranked(rows: list[Row], column: str) -> list[Row]:
    return sorted((row for row in rows if row[column] is not None), key=lambda row: -row[column])
