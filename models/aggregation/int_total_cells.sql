with paths as ({{ paths_with_groups() }}),

-- Left free, the planner may pair all cells with all totals before it looks at places.
cells as materialized (
    select
        series.series_id,
        each_cell.count_id,
        each_cell.sex,
        each_cell.age,
        each_cell.age_start,
        each_cell.age_end,
        locations.distance as location_distance,
        causes.distance as cause_distance
    from {{ ref('int_burden_cells') }} as each_cell
    inner join paths as locations
        on locations.dimension = 'location' and each_cell.location = locations.part
    inner join paths as causes on causes.dimension = 'cause' and each_cell.cause = causes.part
    inner join {{ ref('int_series') }} as series
        on
            locations.total = series.location
            and causes.total = series.cause
            and each_cell.measure = series.measure
            and {{ same_year('each_cell', 'series') }}
),

by_sex as materialized (
    select
        * exclude (sex),
        unnest(list_distinct([sex, 'both'])) as sex
    from cells
)

select
    totals.total_id,
    by_sex.count_id,
    by_sex.location_distance,
    by_sex.cause_distance
from by_sex
inner join {{ ref('int_totals') }} as totals
    on
        by_sex.series_id = totals.series_id
        and by_sex.sex = totals.sex
        and {{ ages_contain('totals', 'by_sex') }}
where
    not totals.is_standardised
    and (totals.age = by_sex.age or not ends_with(totals.age, ' (remainder)'))
