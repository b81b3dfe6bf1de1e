with paths as ({{ paths_with_groups() }}),

-- Left free, the planner may pair every place with every other before it looks at causes.
climbed as materialized (
    select
        parts.series_id as part_id,
        locations.total as location,
        causes.total as cause,
        parts.year,
        parts.measure
    from {{ ref('int_series') }} as parts
    inner join paths as locations
        on locations.dimension = 'location' and parts.location = locations.part
    inner join paths as causes on causes.dimension = 'cause' and parts.cause = causes.part
    where parts.series_id in (select cells.series_id from {{ ref('int_placed_counts') }} as cells)
)

select
    climbed.part_id,
    series.series_id
from climbed
inner join {{ ref('int_series') }} as series on {{ same_series('climbed', 'series') }}
