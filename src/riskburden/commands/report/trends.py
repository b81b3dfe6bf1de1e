"""What the report shows of estimates from surveys, their forecasts and their targets."""

import duckdb

from riskburden.commands.report.chunks import Dataset
from riskburden.commands.report.warehouse import has_column

_STRATUM = "indicator, location, sex, age"

# An indicator's widest groups of people, and any other that has a target.
_SHOWN = f"""
    with strata as (
        select distinct {_STRATUM}, age_start, coalesce(age_end, 'infinity') as age_end
        from main.exposure_estimate
    )

    select {_STRATUM} from strata
    anti join strata as wider
        on strata.indicator = wider.indicator and strata.location = wider.location
        and wider.sex in (strata.sex, 'both')
        and wider.age_start <= strata.age_start and wider.age_end >= strata.age_end
        and (wider.sex, wider.age_start, wider.age_end)
            != (strata.sex, strata.age_start, strata.age_end)
    union
    select {_STRATUM} from main.target_progress
"""

_SERIES = f"""
    from (
        select {_STRATUM}, 'estimate' as kind, year, value, value_lower, value_upper
        from main.exposure_estimate
        union all by name
        select {_STRATUM}, 'forecast' as kind, year, value, value_lower, value_upper
        from main.prevalence_forecast
        union all by name
        select
            {_STRATUM}, 'survey' as kind, year, adjusted_value as value,
            coalesce(survey, source) as survey
        from main.survey_estimate
        where status = 'used'
    )
    semi join ({_SHOWN}) using ({_STRATUM})
"""

_TARGET_COLUMNS = f"""
    {_STRATUM}, target_set, target_year, basis, direction, baseline_year, baseline, goal,
    latest_year, latest, forecast, forecast_lower, forecast_upper, is_on_track, probability,
    goal_prevalence
"""

# The marts give no unit, and a mean may lie between 0 and 1 too. So only these become percentages.
PREVALENCES = """
    select indicator from main.prevalence_forecast
    union
    select indicator from main.target_progress
    union
    select indicator from main.exposure_estimate
    where regexp_full_match(
        indicator,
        '((severe|extreme|moderate_or_severe|pregnant|nonpregnant|iotf|extremely|any|exclusive|'
        || 'partial|predominant|continued)_)?'
        || '(stunting|wasting|underweight|overweight|obesity|anaemia|breastfeeding|preterm|'
        || 'low_birthweight)'
    )
    group by indicator
    having min(value) >= 0 and max(value) <= 1
    order by indicator
"""


def trend_datasets(results: duckdb.DuckDBPyConnection) -> dict[str, Dataset]:
    columns = _TARGET_COLUMNS
    if has_column(results, "target_progress", "has_survey"):
        columns += ", has_survey, unsurveyed_places, surveyed_share"
    return {
        "trends": Dataset(["location"], _SERIES),
        "targets": Dataset(["location"], f"select {columns} from main.target_progress"),
    }
