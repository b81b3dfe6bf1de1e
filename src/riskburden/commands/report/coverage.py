"""What the report shows of the pairs that were computed, and of those that were not."""

import duckdb

from riskburden.commands.report.chunks import Dataset

# The mart has the most detailed places, and the page may show any place above them.
_COVERAGE = """
    with placed as (
        select pairs.*, unnest(list_distinct([
            pairs.location, level_0, level_1, level_2, level_3, level_4, level_5
        ])) as place
        from main.pair_coverage as pairs left join main.dim_location using (location)
    )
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


def coverage_dataset(results: duckdb.DuckDBPyConnection) -> Dataset:
    query = _COVERAGE
    if not has_column(results, "pair_coverage", "status"):
        query = "select null as location, null as year, null as status where false"
    return Dataset(("location", "year"), query)


def has_column(results: duckdb.DuckDBPyConnection, mart: str, column: str) -> bool:
    """A warehouse of an earlier release lacks what has been added since."""
    query = "from duckdb_columns() where (schema_name, table_name, column_name) = ('main', ?, ?)"
    return bool(results.execute(query, [mart, column]).fetchall())
