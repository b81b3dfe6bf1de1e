"""What the report shows of comparisons between places, years and groups, of life and of policy."""

import duckdb

from riskburden.commands.report.burden import IN_HIERARCHY, VIEW, WHOLE_POPULATION
from riskburden.commands.report.chunks import Dataset, with_intervals
from riskburden.commands.report.detail import (
    ALL_CAUSES,
    ALL_CAUSES_IN_LATEST_YEAR,
    CAUSES_IN_LATEST_YEAR,
    EVERYTHING,
    ONLY_LATEST_YEAR,
    Detail,
    fitted,
)
from riskburden.commands.report.warehouse import has_table

# Each of these tables serves one chart, so it gets less room than the main results.
MOST_ROWS = 150_000

_BY_CAUSE = (EVERYTHING, CAUSES_IN_LATEST_YEAR, ALL_CAUSES, ALL_CAUSES_IN_LATEST_YEAR)
_BY_YEAR = (EVERYTHING, ONLY_LATEST_YEAR)

# The rows of the ranking again, cut the other way, so that one chunk holds every place. Places with
# the same risk_set were assessed for the same risks.
_PLACES = f"""
    select
        year, measure, risk, location, cause, age, age_start, age_end, burden_covered,
        {with_intervals("attributable", "paf", "attributable_rate")},
        (bit_xor(hash(risk)) over (partition by location, year, measure, cause, age) % 9973)::int
            as risk_set
    from main.aggregated_paf
    where
        {WHOLE_POPULATION} and {IN_HIERARCHY} and coalesce(attributable, paf) is not null
        and (select count(*) > 1 from main.dim_location)
"""
_CHANGE = f"""
    select
        location, measure, from_year, to_year as year, risk, cause, from_attributable,
        to_attributable, {with_intervals("change", "due_to_population", "due_to_ageing")},
        {with_intervals("due_to_exposure", "due_to_other")}
    from main.burden_change
    where sex = 'both' and age = 'All ages' and {IN_HIERARCHY}
"""
_INEQUALITY = f"""
    select
        "grouping" as grouping_name, year, measure, risk, cause, age, age_start, age_end,
        most_deprived, least_deprived,
        {with_intervals("gap", "ratio", "slope_index", "relative_index", "excess")}
    from main.inequality
    semi join (select cause from main.dim_cause where level is not null) using (cause)
    where {WHOLE_POPULATION}
"""
_LIFE = f"""
    select
        location, year, 'deaths' as measure, sex, age_start, {with_intervals("life_expectancy")},
        chance_se
    from main.life_expectancy
"""
_GAINS = f"""
    select location, year, sex, age_start, risk, scenario, {with_intervals("gain")}
    from main.life_expectancy_gain
    where scenario is null or risk = 'All risks'
    qualify age_start = min(age_start) over (partition by location, year, sex)
"""
_PREMATURE = f"""
    select
        location, year, sex, cause, risk,
        {with_intervals("probability", "probability_without_risk")}
    from main.premature_mortality
"""
_WIDEST_CAUSES = Detail(
    "cause not in (select cause from main.dim_cause where level > 1)",
    "To keep this file small, only the widest causes and the groups of causes are included.",
)
_FOLLOWED = ("deaths_averted", "life_years_gained", "ylds_averted", "dalys_averted")
# As in scenario_impact, a place that no scenario reaches has zeros.
_PROJECTION = f"""
    select
        location, scenario, year, base_year,
        {with_intervals(*_FOLLOWED, *(f"cumulative_{name}" for name in _FOLLOWED))}
    from main.projected_impact
    where sex = 'both' and age = 'All ages'
    qualify bool_or(deaths_averted != 0 or dalys_averted != 0) over (partition by location)
"""
_VALUE = f"""
    select
        location, scenario, start_year, end_year, discount_rate, verdict,
        {with_intervals("dalys_averted", "undiscounted_dalys_averted", "cost", "savings")},
        {with_intervals("net_cost", "cost_per_daly", "valuation", "net_benefit")},
        cost_per_daly_threshold, probability_cost_effective
    from main.scenario_value
    qualify bool_or(dalys_averted != 0 or net_cost != 0) over (partition by location)
"""

_PLACE_YEAR = ("location", "year")
# Each dataset's mart, its rows, and the details that it can be cut down to.
_TABLES: dict[str, tuple[str, Dataset, tuple[Detail, ...]]] = {
    "places": ("aggregated_paf", Dataset(("year", "measure", "risk"), _PLACES), _BY_CAUSE),
    "change": ("burden_change", Dataset(("location", "measure"), _CHANGE), _BY_CAUSE),
    "inequality": (
        "inequality",
        Dataset(("grouping_name", "year", "measure"), _INEQUALITY),
        _BY_CAUSE,
    ),
    "life": ("life_expectancy", Dataset(VIEW, _LIFE), ()),
    "gains": ("life_expectancy_gain", Dataset(_PLACE_YEAR, _GAINS), _BY_YEAR),
    "premature": (
        "premature_mortality",
        Dataset(_PLACE_YEAR, _PREMATURE),
        (EVERYTHING, _WIDEST_CAUSES),
    ),
    "projection": ("projected_impact", Dataset(("location",), _PROJECTION), ()),
    "value": ("scenario_value", Dataset(("location",), _VALUE), ()),
}


def question_datasets(results: duckdb.DuckDBPyConnection) -> dict[str, Dataset]:
    return {
        name: fitted(results, whole, details, MOST_ROWS) if details else whole
        for name, (mart, whole, details) in _TABLES.items()
        if has_table(results, mart)
    }
