-- depends_on: {{ ref('int_gate') }}
with strata as (
    select distinct
        sex,
        age,
        age_start,
        age_end,
        is_age_remainder
    from {{ ref('int_burden_cells') }}
),

own as (
    select distinct * replace (unnest([sex, 'both']) as sex) from strata  -- noqa: AM04
),

wider as (
    select
        age,
        age_start,
        age_end
    from {{ ref('stg_age_bands') }}
    where is_always_reported
    union all
    select
        'Age-standardized' as age,
        0 as age_start,
        'infinity'::double as age_end
),

bands as (
    select * from own
    union
    select
        sexes.sex,
        wider.age,
        wider.age_start,
        wider.age_end,
        false as is_age_remainder
    from (select distinct own.sex from own) as sexes
    cross join wider
)

select
    case
        when count(*) over () <= {{ room_for_bands() }}
            then row_number() over (order by sex, age_start, age, age_end) - 1
        else error('The burden has too many different age bands. Give places the same ones.')
    end as band_id,
    *  -- noqa: AM04
from bands
