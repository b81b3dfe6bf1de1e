with cells as not materialized (
    select * from {{ ref('int_placed_counts') }}
),

series as (
    select
        each_series.*,
        location_years.location_year_id
    from {{ ref('int_series') }} as each_series
    inner join {{ ref('int_location_years') }} as location_years
        on
            each_series.location = location_years.location
            and {{ same_year('each_series', 'location_years') }}
),

own_strata as (
    select
        cause_stratum_id,
        band_id,
        any_value(series_id) as series_id
    from cells
    group by cause_stratum_id, band_id
),

cause_strata as materialized (
    select
        own_strata.cause_stratum_id,
        own_strata.band_id,
        paths.total as cause,
        series.measure
    from own_strata
    inner join series on own_strata.series_id = series.series_id
    inner join ({{ paths_with_groups() }}) as paths
        on paths.dimension = 'cause' and series.cause = paths.part
)

-- A remainder's draws are held at 0 measure by measure, so DALYs are always summed afresh.
select
    cells.location_year_id,
    'cells' as step,
    cells.cause_stratum_id as sum_id,
    coalesce(parts.cause_stratum_id, cells.cause_stratum_id) as part_id,
    1::double as weight
from cells
left join {{ ref('int_daly_components') }} as components on cells.count_id = components.count_id
left join cells as parts on components.part_id = parts.count_id
union all
select
    series.location_year_id,
    'subtotals' as step,
    subtotals.subtotal_id as sum_id,
    cause_strata.cause_stratum_id as part_id,
    1 as weight
from {{ ref('int_age_sex_subtotals') }} as subtotals
inner join series on subtotals.series_id = series.series_id
inner join cause_strata
    on
        series.cause = cause_strata.cause
        and series.measure = cause_strata.measure
        and subtotals.band_id = cause_strata.band_id
union all
select
    series.location_year_id,
    'totals' as step,
    parts.total_id as sum_id,
    parts.subtotal_id as part_id,
    parts.weight
from {{ ref('int_total_terms') }} as parts
inner join series on {{ series_of_total('parts.total_id') }} = series.series_id
