with own_standard as (
    select
        row_id,
        origin,
        input,
        age_start,
        age_end,
        weight as value,
        rounding
    from {{ ref('stg_input_rows') }}
    where input = 'standard_population'
),

counts as (
    select * from {{ ref('stg_burden') }}  -- noqa: AM07
    union all by name
    select * from {{ ref('stg_population') }}
    union all by name
    select * from own_standard
    union all by name
    select
        -row_number() over (order by age_start) as row_id,
        'the WHO world standard' as origin,
        'standard_population' as input,
        age_start,
        coalesce(age_end, 'infinity'::double) as age_end,
        weight as value,
        0 as rounding
    from {{ ref('who_world_standard') }}
    where not exists (select 1 from own_standard)
)

select
    row_id,
    origin,
    input,
    coalesce(location_key, 'all locations') as location_key,
    year,
    coalesce(sex, 'both') as sex,
    age_start,
    age_end,
    is_age_unknown is true as is_age_unknown,
    coalesce(cause_key, 'all causes') as cause_key,
    coalesce(arg_min(measure, row_id) over (partition by measure_key), input) as measure,
    value,
    rounding
from counts
