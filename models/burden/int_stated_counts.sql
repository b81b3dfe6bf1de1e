with counts as (
    select  -- noqa: AM07
        *,  -- noqa: AM04
        row_id in (select uncertain.row_id from {{ ref('int_uncertain_values') }} as uncertain)
            as is_uncertain
    from {{ ref('stg_counts') }}
    union all by name
    select
        * exclude (row_id, year, is_assumed_zero, is_overruled),
        -- One row of raw deaths gives several counts, and each needs a number of its own.
        -1000000000 - row_number() over (order by row_id, measure) as row_id,
        year::integer as year,
        'burden' as input,
        0 as rounding,
        false as is_age_unknown,
        value_draws is not null as is_uncertain
    from {{ ref('int_estimated_counts') }}
    where not is_overruled
    union all by name
    select
        * exclude (row_id),
        -2000000000 - row_number() over (
            order by cause_key, location_key, year, sex, age_start, measure
        ) as row_id,
        'burden' as input,
        0 as rounding,
        false as is_age_unknown,
        value_draws is not null as is_uncertain
    from {{ ref('int_absolute_counts') }}
)

select
    *,  -- noqa: AM04
    {{ draws_id('row', 'row_id') }} as draws_id
from counts
