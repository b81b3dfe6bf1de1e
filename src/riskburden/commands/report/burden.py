"""What the report shows of attribution, burden and scenarios, by location, year and measure."""

from dataclasses import dataclass

import duckdb

from riskburden.commands.report.chunks import Dataset

VIEW = ("location", "year", "measure")
# A table with more rows gives up detail, and the page says which.
MOST_ROWS = 1_500_000
# One more than the page prints of a fraction or a small number, so that it still rounds rightly.
_FEWEST_DIGITS = 4

_WHOLE_POPULATION = "sex = 'both' and age in ('All ages', 'Age-standardized')"
# A group of causes overlaps the others, and the page stacks causes side by side.
_IN_HIERARCHY = "cause_level is not null"
_LATEST_YEAR = "year is not distinct from latest_year"


@dataclass(frozen=True)
class Detail:
    """Which rows to keep, and what a reader is told about the rest."""

    condition: str
    note: str | None = None


_EVERYTHING = Detail("true")
_CAUSES_IN_LATEST_YEAR = Detail(
    f"cause = 'All causes' or {_LATEST_YEAR}",
    "To keep this file small, single causes are included for the latest year only.",
)
_CRUDE_CAUSES_IN_LATEST_YEAR = Detail(
    f"cause = 'All causes' or (age = 'All ages' and {_LATEST_YEAR})",
    "To keep this file small, single causes are included for the latest year only, and with no "
    "standardised rates.",
)
_ALL_CAUSES = Detail(
    "cause = 'All causes'", "To keep this file small, this table is for all causes together."
)
_ONLY_LATEST_YEAR = Detail(
    _LATEST_YEAR, "To keep this file small, this is included for the latest year only."
)
_ALL_CAUSES_IN_LATEST_YEAR = Detail(
    f"cause = 'All causes' and {_LATEST_YEAR}",
    "To keep this file small, this table is for all causes together, in the latest year only.",
)


def _with_intervals(*columns: str) -> str:
    return ", ".join(f"{name}, {name}_lower, {name}_upper" for name in columns)


_RESULTS = _with_intervals("attributable", "paf", "attributable_rate")
_ESTIMATED_VIEWS = """
    select distinct location, year, measure from main.aggregated_paf
    where coalesce(attributable, paf) is not null
"""
_IN_ESTIMATED_VIEW = f"""
    semi join ({_ESTIMATED_VIEWS}) as views
        on mart.location = views.location and mart.measure = views.measure
        and mart.year is not distinct from views.year
"""

# Rows with no estimate stay where they list a view's risks, causes or ages.
_ATTRIBUTED = f"""
    select
        location, year, measure, risk, cause, age, age_start, age_end, burden, burden_covered,
        {_RESULTS}, attributable_conservative
    from main.aggregated_paf as mart {_IN_ESTIMATED_VIEW}
    where
        {_WHOLE_POPULATION} and {_IN_HIERARCHY}
        and (coalesce(attributable, paf) is not null or risk = 'All risks' or cause = 'All causes')
"""
_AGE_SEX = f"""
    select
        location, year, measure, risk, cause, age, age_start, age_end, sex,
        {_with_intervals("paf")}, burden_covered
    from main.aggregated_paf as mart {_IN_ESTIMATED_VIEW}
    where {_IN_HIERARCHY} and (paf is not null or (risk = 'All risks' and cause = 'All causes'))
"""
_SHARES = f"""
    select location, year, measure, risk, cause, {_with_intervals("attributable", "paf")}
    from main.attributable_share
    where sex = 'both' and age = 'All ages' and attributable is not null and {_IN_HIERARCHY}
"""
# With no burden there are no totals, and the endpoint takes the place of the measure.
_FRACTIONS = f"""
    select
        location, year, endpoint as measure, risk, cause, age, age_start, age_end, sex,
        {_with_intervals("paf")}
    from main.paf as mart
    anti join ({_ESTIMATED_VIEWS}) as views
        on mart.location = views.location and mart.year is not distinct from views.year
"""
_BURDEN = f"""
    select
        location, year, measure, cause, age, age_start, age_end,
        {_with_intervals("burden", "burden_rate")}
    from main.burden_estimate
    where {_WHOLE_POPULATION} and {_IN_HIERARCHY}
"""
# The mart has zeros for places that no scenario reaches, which would read as findings.
_SCENARIOS = f"""
    select
        location, year, measure, scenario, risk, age, age_start, age_end,
        {_with_intervals("averted", "pif", "averted_rate")}
    from main.scenario_impact
    where {_WHOLE_POPULATION} and cause = 'All causes'
    qualify bool_or(averted != 0) over (partition by location, year, measure)
"""

_BY_CAUSE = (_EVERYTHING, _CAUSES_IN_LATEST_YEAR)
_TABLES = {
    "attributed": (_ATTRIBUTED, (*_BY_CAUSE, _CRUDE_CAUSES_IN_LATEST_YEAR)),
    "shares": (_SHARES, _BY_CAUSE),
    "burden": (_BURDEN, _BY_CAUSE),
    "ageSex": (_AGE_SEX, (*_BY_CAUSE, _ALL_CAUSES, _ALL_CAUSES_IN_LATEST_YEAR)),
    "fractions": (_FRACTIONS, (_EVERYTHING, _ONLY_LATEST_YEAR)),
}


def burden_datasets(
    results: duckdb.DuckDBPyConnection,
) -> tuple[dict[str, Dataset], dict[str, str]]:
    """Return the datasets, and a note for each that is cut short."""
    datasets, notes = {"scenarios": Dataset(VIEW, _SCENARIOS)}, {}
    for name, (source, details) in _TABLES.items():
        dated = f"""
            ({source}) inner join (
                select location, measure, max(year) as latest_year from ({source}) group by all
            ) using (location, measure)
        """
        counts = ", ".join(f"count(*) filter (where {detail.condition})" for detail in details)
        [sizes] = results.execute(f"select {counts} from {dated}").fetchall()
        fitting = (each for each, size in zip(details, sizes, strict=True) if size <= MOST_ROWS)
        detail = next(fitting, details[-1])
        if detail.note:
            query = f"select * exclude (latest_year) from {dated} where {detail.condition}"
            datasets[name], notes[name] = Dataset(VIEW, query, _FEWEST_DIGITS), detail.note
        else:
            datasets[name] = Dataset(VIEW, source)
    return datasets, notes
