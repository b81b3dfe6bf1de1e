{#- Python carries the central value through its sums as one more draw, so it must get SQL's. -#}
with in_sql as (
    select
        summed_quantity_id,
        total_id as total_or_count,
        attributable,
        covered
    from {{ ref('int_attributable_totals') }}
    where summed_quantity_id in {{ quantity_ids('mean', 'scenario', 'separate') }}
    union all
    select
        summed_quantity_id,
        -count_id as total_or_count,
        attributable,
        covered
    from {{ ref('int_attributable_counts') }}
    where summed_quantity_id in {{ quantity_ids('mean') }}
),

in_python as (
    select
        summed_quantity_id,
        total_id as total_or_count,
        value
    from {{ ref('int_draw_sums') }}
    where
        total_id is not null
        and summed_quantity_id in {{ quantity_ids('mean', 'scenario', 'separate') }}
    union all
    select
        sums.summed_quantity_id,
        -cells.count_id as total_or_count,
        sums.value
    from {{ ref('int_draw_sums') }} as sums
    inner join {{ ref('int_placed_counts') }} as cells using (location_year_id, cause_stratum_id)
    where sums.summed_quantity_id in {{ quantity_ids('mean') }}
)

select
    in_sql.*,
    in_python.value
from in_sql
full join in_python
    on
        in_sql.summed_quantity_id = in_python.summed_quantity_id
        and in_sql.total_or_count = in_python.total_or_count
where {{ still_has('working') }} and (
    abs(in_sql.attributable - in_python.value)
    <= 1e-9 * abs(in_python.value) + 1e-12 * in_sql.covered
) is not true
