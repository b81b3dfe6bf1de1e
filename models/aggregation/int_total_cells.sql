-- The tests tie every total to its direct parts, and so in the end to these, which have none.
with paths as ({{ paths_with_groups() }}),

totals as materialized (
    select
        total_id,
        series_id,
        cell_count
    from {{ ref('int_totals') }}
    where
        not is_standardised
        {%- for dimension in ['age', 'sex', 'location', 'cause'] %}
            and (
                not {{ has_parts('total_id', dimension) }}
                or {{ is_irregular('total_id', dimension) }}
            )
        {%- endfor %}
),

-- Nearly all of them are one cell.
single as materialized (
    select
        totals.total_id,
        cells.count_id
    from totals
    inner join {{ ref('int_placed_counts') }} as cells
        on totals.total_id = cells.series_id + cells.band_id
    where totals.cell_count = 1
),

others as materialized (
    select * from {{ ref('int_totals') }}
    where total_id in (select totals.total_id from totals anti join single using (total_id))
),

-- Left free, the planner may pair all cells with all totals before it looks at places.
reached as materialized (
    select
        series.series_id,
        locations.part as location,
        causes.part as cause,
        series.year,
        series.measure
    from {{ ref('int_series') }} as series
    inner join paths as locations
        on locations.dimension = 'location' and series.location = locations.total
    inner join paths as causes on causes.dimension = 'cause' and series.cause = causes.total
    where series.series_id in (select others.series_id from others)
)

select * from single
union all
select
    others.total_id,
    cells.count_id
from reached
inner join {{ ref('int_burden_cells') }} as cells on {{ same_series('reached', 'cells') }}
inner join others
    on reached.series_id = others.series_id and {{ stratum_contains('others', 'cells') }}
where others.age = cells.age or not ends_with(others.age, ' (remainder)')
