-- depends_on: {{ ref('int_gate') }}
{%- set keys = ['year', 'measure', 'sex', 'age', 'age_start', 'age_end', 'is_age_remainder'] %}

with paths as ({{ paths_with_groups() }}),

subtotals as (
    select
        locations.total as location,
        causes.total as cause,
        cells.{{ keys | join(', cells.') }},
        list(cells.count_id) as count_ids,
        sum(cells.burden) as burden
    from {{ ref('int_burden_cells') }} as cells
    inner join paths as locations
        on locations.dimension = 'location' and cells.location = locations.part
    inner join paths as causes
        on causes.dimension = 'cause' and cells.cause = causes.part
    group by locations.total, causes.total, cells.{{ keys | join(', cells.') }}
),

nodes as (
    select distinct
        dimension,
        total,
        total_key,
        is_remainder
    from paths
)

select
    row_number() over (
        order by
            subtotals.location, subtotals.year, subtotals.cause, subtotals.measure, subtotals.sex,
            subtotals.age
    ) as subtotal_id,
    dense_rank()
        over (order by subtotals.location, subtotals.year, subtotals.cause, subtotals.measure)
        as series_id,
    subtotals.location,
    locations.total_key as location_key,
    locations.is_remainder as is_location_remainder,
    subtotals.year,
    subtotals.cause,
    causes.total_key as cause_key,
    causes.is_remainder as is_cause_remainder,
    subtotals.measure,
    subtotals.sex,
    subtotals.age,
    subtotals.age_start,
    subtotals.age_end,
    subtotals.is_age_remainder,
    subtotals.count_ids,
    subtotals.burden
from subtotals
inner join
    nodes as locations
    on locations.dimension = 'location' and subtotals.location = locations.total
inner join nodes as causes on causes.dimension = 'cause' and subtotals.cause = causes.total
