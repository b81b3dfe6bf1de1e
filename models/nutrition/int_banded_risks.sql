{%- set keys = 'topic, risk_key, cause_key, input, endpoint, sex, category, category_key' -%}

with parts as (
    select
        offers.* exclude (age_start, age_end, given_draws),  -- noqa: RF02
        offers.given_draws as value_draws,
        bands.location_key,
        bands.age_start,
        bands.age_end,
        offers.age_start as offered_start,
        least(offers.age_end, bands.age_end) - greatest(offers.age_start, bands.age_start) as years
    from {{ ref('int_risk_offers') }} as offers
    inner join {{ ref('int_risk_bands') }} as bands
        on
            offers.topic = bands.topic
            and offers.cause_key = bands.cause_key
            and {{ ages_overlap('bands', 'offers') }}
),

weighted as (
    select
        *,
        years / fsum(years) over (partition by {{ keys }}, location_key, age_start) as weight
    from parts
),

-- A geometric mean, whose bounds are those of its parts because their draws move together.
factors as (
    select
        * exclude (value_draws),
        {{ with_draws('factor', 'pow({value}, weight)') }}
    from weighted
)

select
    {{ keys }},
    location_key,
    age_start,
    age_end,
    min(origin) || if(count(*) > 1, ', averaged over ages', '') as origin,
    {{ product_with_draws('value', 'factor') }},
    {%- for bound in ['lower', 'upper'] %}
        product(pow({{ bound }}, weight) order by {{ bound }}, weight) as {{ bound }},
    {%- endfor %}
    min(factors.value) as lowest,
    max(factors.value) as highest,
    min(offered_start) as offered_start
from factors
group by {{ keys }}, location_key, age_start, age_end
