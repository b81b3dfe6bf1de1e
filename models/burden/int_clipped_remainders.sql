with clipped as (
    select  -- noqa: AM07
        counts.*,
        counts.measure as counted,
        draws.share_clipped
    from {{ ref('int_count_draws') }} as draws
    inner join {{ ref('int_counts') }} as counts
        on draws.draws_id = {{ draws_id('remainder', 'counts.count_id') }}
    union all by name
    select
        counts.* exclude (value_draws),  -- noqa: RF02
        counts.sequela_key as counted,
        totals.share_clipped
    from {{ ref('int_raw_totals') }} as totals
    inner join {{ ref('int_raw_counts') }} as counts on totals.count_id = counts.count_id
)

select
    input,
    location_key,
    year::integer as year,
    sex,
    age_start,
    age_end,
    cause_key,
    counted,
    share_clipped
from clipped
where share_clipped > 0.025 and {{ is_own('location_key') }}
