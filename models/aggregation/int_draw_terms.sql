with cells as not materialized (
    select * from {{ ref('int_placed_counts') }}
),

layouts as (
    select * from {{ ref('int_layouts') }}
),

series as (
    select * from {{ ref('int_series') }}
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
    'cells' as step,
    cells.location_year_id,
    null::bigint as series_id,
    cells.cause_stratum_id as sum_id,
    coalesce(parts.cause_stratum_id, cells.cause_stratum_id) as part_id,
    1::double as weight
from cells
left join {{ ref('int_daly_components') }} as components on cells.count_id = components.count_id
left join cells as parts on components.part_id = parts.count_id
union all
select
    'subtotals' as step,
    null as location_year_id,
    series.series_id,
    series.series_id + cause_strata.band_id as sum_id,
    cause_strata.cause_stratum_id as part_id,
    1 as weight
from series
semi join layouts on series.series_id = layouts.namesake_id
inner join cause_strata
    on series.cause = cause_strata.cause and series.measure = cause_strata.measure
union all
select
    'totals' as step,
    layouts.location_year_id,
    layouts.series_id,
    parts.total_id as sum_id,
    parts.subtotal_id as part_id,
    parts.weight
from {{ ref('int_total_terms') }} as parts
inner join layouts on {{ series_of_total('parts.total_id') }} = layouts.series_id
where layouts.series_id = layouts.frame_id
