with estimates as (
    select * exclude (value_draws)
    from {{ ref('int_estimates') }}
    where
        category is null
        and topic in (
            select own.topic from {{ ref('int_own_growth_risks') }} as own where own.kind = 'curve'
        )
    qualify
        is_cell and (
            bool_or(is_exposure) over (partition by topic, year)
            or not bool_or(is_exposure) over (partition by topic)
        )
),

cells as (
    select
        topic,
        {%- for moment in ['mean', 'sd'] %}
            round(max(value) filter (where starts_with(indicator, '{{ moment }}_')), 2)
                as {{ moment }},
        {%- endfor %}
        age_end - age_start as years
    from estimates
    group by topic, location_key, year, sex, age_start, age_end
)

select
    topic,
    mean,
    sd,
    fsum(years) as weight
from cells
group by topic, mean, sd
