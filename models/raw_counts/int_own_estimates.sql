{%- set place = 'location_key, year, sex, age_start, age_end, cause_key' -%}

with deaths as (
    select * from {{ ref('int_corrected_deaths') }} where is_leaf
),

sequelae as (
    select
        stated.*,
        -- The cases that a total has beyond its parts each lose as much as its average case.
        {{ with_draws('ylds', '{como.loss} * case
            when totals.count_id is null then stated.population
            else coalesce({totals.value} / nullif({stated.prevalence}, 0), 0)
        end') }}
    from {{ ref('int_sequelae') }} as stated
    inner join {{ ref('int_comorbid_losses') }} as como on stated.sequela_id = como.sequela_id
    left join {{ ref('int_raw_totals') }} as totals on -stated.sequela_id = totals.count_id
    where stated.population is not null and coalesce(totals.verdict, 'remainder') = 'remainder'
),

estimates as (
    select
        row_id,
        origin,
        {{ place }},
        'deaths' as measure,
        deaths as value,
        deaths_draws as value_draws
    from deaths
    union all
    select
        deaths.row_id,
        deaths.origin,
        {{ place }},
        'ylls' as measure,
        lost.ylls as value,
        lost.ylls_draws as value_draws
    from deaths
    inner join {{ ref('int_years_lost') }} as lost on deaths.row_id = lost.row_id
    where lost.ylls is not null
    union all
    select
        min(row_id) as row_id,
        arg_min(origin, row_id) as origin,
        {{ place }},
        'ylds' as measure,
        {{ sum_with_draws('value', 'sequelae.ylds') }}
    from sequelae
    group by {{ place }}
)

select
    row_number() over (order by measure, {{ place }}) as estimate_id,
    row_id,
    origin,
    {{ place }},
    measure,
    value,
    value_draws
from estimates
