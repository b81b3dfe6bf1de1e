"""What the report shows of attribution, burden and scenarios, by location, year and measure."""

import duckdb

from riskburden.commands.report.chunks import Dataset, with_intervals
from riskburden.commands.report.detail import (
    ALL_CAUSES,
    ALL_CAUSES_IN_LATEST_YEAR,
    CAUSES_IN_LATEST_YEAR,
    EVERYTHING,
    LATEST_YEAR,
    ONLY_LATEST_YEAR,
    Detail,
    fitted,
)

VIEW = ("location", "year", "measure")
# A table with more rows gives up detail, and the page says which.
MOST_ROWS = 1_500_000

WHOLE_POPULATION = "sex = 'both' and age in ('All ages', 'Age-standardized')"
# A group of causes overlaps the others, and the page stacks causes side by side.
IN_HIERARCHY = "cause_level is not null"

_CRUDE_CAUSES_IN_LATEST_YEAR = Detail(
    f"cause = 'All causes' or (age = 'All ages' and {LATEST_YEAR})",
    "To keep this file small, single causes are included for the latest year only, and with no "
    "standardised rates.",
)

_RESULTS = with_intervals("attributable", "paf", "attributable_rate")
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
        {WHOLE_POPULATION} and {IN_HIERARCHY}
        and (coalesce(attributable, paf) is not null or risk = 'All risks' or cause = 'All causes')
"""
_AGE_SEX = f"""
    select
        location, year, measure, risk, cause, age, age_start, age_end, sex,
        {with_intervals("paf")}, burden_covered
    from main.aggregated_paf as mart {_IN_ESTIMATED_VIEW}
    where {IN_HIERARCHY} and (paf is not null or (risk = 'All risks' and cause = 'All causes'))
"""
_SHARES = f"""
    select location, year, measure, risk, cause, {with_intervals("attributable", "paf")}
    from main.attributable_share
    where sex = 'both' and age = 'All ages' and attributable is not null and {IN_HIERARCHY}
"""
# With no burden there are no totals, and the endpoint takes the place of the measure.
_FRACTIONS = f"""
    select
        location, year, endpoint as measure, risk, cause, age, age_start, age_end, sex,
        {with_intervals("paf")}
    from main.paf as mart
    anti join ({_ESTIMATED_VIEWS}) as views
        on mart.location = views.location and mart.year is not distinct from views.year
"""
_BURDEN = f"""
    select
        location, year, measure, cause, age, age_start, age_end,
        {with_intervals("burden", "burden_rate")}
    from main.burden_estimate
    where {WHOLE_POPULATION} and {IN_HIERARCHY}
"""
# The mart has zeros for places that no scenario reaches, which would read as findings.
_SCENARIOS = f"""
    select
        location, year, measure, scenario, risk, age, age_start, age_end,
        {with_intervals("averted", "pif", "averted_rate")}
    from main.scenario_impact
    where {WHOLE_POPULATION} and cause = 'All causes'
    qualify bool_or(averted != 0) over (partition by location, year, measure)
"""

_BY_CAUSE = (EVERYTHING, CAUSES_IN_LATEST_YEAR)
_TABLES = {
    "attributed": (_ATTRIBUTED, (*_BY_CAUSE, _CRUDE_CAUSES_IN_LATEST_YEAR)),
    "shares": (_SHARES, _BY_CAUSE),
    "burden": (_BURDEN, _BY_CAUSE),
    "ageSex": (_AGE_SEX, (*_BY_CAUSE, ALL_CAUSES, ALL_CAUSES_IN_LATEST_YEAR)),
    "fractions": (_FRACTIONS, (EVERYTHING, ONLY_LATEST_YEAR)),
}

# Those with most burden anywhere come first, and get the colours that are easiest to tell apart.
RISKS_BY_SHARE = """
    select risk from main.attributable_share
    where sex = 'both' and age = 'All ages' and cause = 'All causes'
    group by risk
    order by round(max(abs(paf)), 9) desc nulls last, risk
"""


def burden_datasets(results: duckdb.DuckDBPyConnection) -> dict[str, Dataset]:
    return {"scenarios": Dataset(VIEW, _SCENARIOS)} | {
        name: fitted(results, Dataset(VIEW, source), details, MOST_ROWS)
        for name, (source, details) in _TABLES.items()
    }
