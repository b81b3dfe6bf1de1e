{%- set group = 'location_key, year, sex' -%}

with people as (
    select
        * exclude (shift_ratio),
        source != 'given' as is_forecast
    from {{ ref('int_stated_people') }}
    union all by name
    select
        *,
        'split' as source
    from {{ ref('int_young_people') }}
),

youngest as (
    select * from people
    where age_start = 0
    qualify
        age_end = min(age_end) over (partition by {{ group }})
        and (sex != 'both' or count(distinct sex) over (partition by location_key, year) < 3)
),

-- The first day of life stands for births, in a band that is split so that its total is kept.
newborns as (
    select
        births.location_key,
        births.year,
        births.sex,
        births.value / 365 as born,
        youngest.age_end,
        youngest.value - born as others,
        births.is_forecast or youngest.is_forecast is true as is_forecast
    from {{ ref('int_livebirths') }} as births
    left join youngest
        on
            births.location_key = youngest.location_key
            and births.year = youngest.year
            and births.sex = youngest.sex
    where
        (youngest.age_end > 1.001 / 365 and others >= 0)
        -- Where other years have children, a day alone would hide that this year has none.
        or births.location_key not in (select counted.location_key from youngest as counted)
)

select * from people  -- noqa: AM04
union all by name
select
    {{ group }},
    0 as age_start,
    1 / 365 as age_end,
    born as value,
    'births' as source,
    is_forecast
from newborns
union all by name
select
    {{ group }},
    1 / 365 as age_start,
    age_end,
    others as value,
    'births' as source,
    is_forecast
from newborns
where others is not null
