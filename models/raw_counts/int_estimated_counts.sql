{%- set place = 'location_key, year, sex, age_start, age_end, cause_key' -%}

with own_estimates as (
    select * from {{ ref('int_own_estimates') }}
),

keyed as (
    select * exclude (value_draws) from own_estimates
),

climbed as ({{ under_each_ancestor('keyed') }}),

inside as (
    select
        totals.estimate_id,
        {{ sum_with_draws('value', 'parts.value') }}
    from climbed
    inner join keyed as totals
        on
            {{ climbs_into('climbed', 'totals') }}
            and climbed.measure = totals.measure
            and climbed.estimate_id != totals.estimate_id
    inner join own_estimates as parts on climbed.estimate_id = parts.estimate_id
    group by totals.estimate_id
),

-- A row of burden is the total of the rows inside it, so each estimate must take those in.
estimates as (
    select
        own_estimates.* exclude (estimate_id, value, value_draws),  -- noqa: RF02
        {{ with_draws('value', '{own_estimates.value} + coalesce({inside.value}, 0)') }}
    from own_estimates
    left join inside on own_estimates.estimate_id = inside.estimate_id
),

ancestors as ({{ ancestors_of('cause') }}),

related as (
    select
        name_key,
        ancestor_key
    from ancestors
    union
    select
        ancestor_key as name_key,
        name_key as ancestor_key
    from ancestors
),

years_given as (
    select distinct
        location_key,
        year,
        cause_key,
        measure
    from (
        select * from estimates  -- noqa: AM07
        union all by name
        select * from {{ ref('stg_counts') }}
    )
    where measure in ('ylls', 'ylds', 'dalys')
),

measures as (
    select distinct
        location_key,
        year,
        measure
    from estimates
),

-- Where both are estimated, a cause that only kills or only disables still has DALYs.
zeros as (
    select estimates.* replace (0 as value, null as value_draws, others.measure as measure)
    from estimates
    inner join measures as others
        on
            estimates.location_key = others.location_key
            and {{ same_year('estimates', 'others') }}
            and list_sort([estimates.measure, others.measure]) = ['ylds', 'ylls']
    where not exists (
        select 1
        from years_given
        inner join related on years_given.cause_key = related.name_key
        where
            related.ancestor_key = estimates.cause_key
            and years_given.location_key = estimates.location_key
            and {{ same_year('years_given', 'estimates') }}
            and years_given.measure != estimates.measure
    )
),

completed as (
    select *, false as is_assumed_zero from estimates  -- noqa: AM04, LT09
    union all
    select *, true as is_assumed_zero from zeros  -- noqa: LT09
)

select
    completed.row_id,
    completed.origin,
    completed.{{ place.split(', ') | join(', completed.') }},
    completed.measure,
    completed.value,
    completed.value_draws,
    completed.is_assumed_zero,
    exists(
        select 1 from {{ ref('stg_counts') }} as own
        where
            own.location_key = completed.location_key
            and {{ same_year('own', 'completed') }}
            and own.cause_key = completed.cause_key
            and own.measure = completed.measure
    ) as is_overruled
from completed
