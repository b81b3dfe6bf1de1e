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
    counts.row_id,
    counts.origin,
    counts.input,
    coalesce(counts.location_key, 'all locations') as location_key,
    counts.year,
    coalesce(counts.sex, 'both') as sex,
    counts.age_start,
    counts.age_end,
    counts.is_age_unknown is true as is_age_unknown,
    coalesce(counts.cause_key, 'all causes') as cause_key,
    coalesce(measures.spelling, counts.input) as measure,
    counts.value,
    counts.rounding
from counts
left join {{ ref('stg_measures') }} as measures
    on counts.measure_key = measures.measure_key and {{ same_year('counts', 'measures') }}
