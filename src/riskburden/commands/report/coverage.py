"""What the report shows of the pairs that were computed, and of their relative risks' sources."""

import duckdb

from riskburden.commands.report.chunks import Dataset
from riskburden.commands.report.warehouse import group_members, has_table

# The mart has the most detailed places, and the page may show any place or group above them.
_COVERAGE = """
    with above as (
        select location, unnest([
            location, level_0, level_1, level_2, level_3, level_4, level_5
        ]) as place
        from (select distinct location from main.pair_coverage)
        left join main.dim_location using (location)
    ),

    totals as (
        from above where place is not null
        union
        select location, name from above inner join ({members}) on place = member
    ),

    placed as (from main.pair_coverage inner join totals using (location))

    select
        place as location, year, risk, cause, measure,
        case
            when bool_and(status = 'complete') then 'complete'
            when bool_or(status in ('complete', 'partial')) then 'partial'
            else min(status)
        end as status,
        sum(burden_at_stake) as burden_at_stake,
        arg_max(
            if(placed.location = place, '', placed.location || ': ') || reason,
            (coalesce(placed.burden_at_stake, 0), placed.location)
        ) as reason
    from placed
    group by place, year, risk, cause, measure
"""

_SOURCES = """
    select
        location, year, risk, cause, basis,
        coalesce(citation, file, regexp_replace(source, ', row [0-9,]*[0-9]', '', 'g')) as source,
        bool_or(coalesce(rr_lower, rr_se) is not null) as has_interval
    from main.relative_risk_used
    group by all
"""


def coverage_datasets(results: duckdb.DuckDBPyConnection) -> dict[str, Dataset]:
    datasets = {}
    if has_table(results, "pair_coverage"):
        query = _COVERAGE.format(members=group_members(results))
        datasets["coverage"] = Dataset(("location", "year"), query)
    if has_table(results, "relative_risk_used"):
        datasets["sources"] = Dataset(("location",), _SOURCES)
    return datasets
