{%- set measures = ['deaths_averted', 'life_years_gained', 'ylds_averted', 'dalys_averted'] -%}

with impacts as (
    select * from {{ ref('projected_impact') }}
),

bands as (
    select * from {{ ref('int_projected_bands') }}
),

strata as (
    select
        strata.stratum_id,
        places.scenario,
        places.location,
        strata.sex,
        strata.age,
        -- Rounding grows with the people whose years are subtracted.
        1e-11 * sum(strata.population) * (places.end_year - places.start_year + 1) as rounding
    from (
        select
            population,
            unnest(strata, recursive := true)  -- noqa: AL03
        from bands
    ) as strata
    inner join {{ ref('int_projected_places') }} as places
        on strata.location_id = places.location_id
    group by
        strata.stratum_id, places.scenario, places.location, strata.sex, strata.age,
        places.start_year, places.end_year
),

-- These deaths come from the SQL's rates, and the people from Python's cohorts.
rates as (
    select
        terms.band_id,
        sum(terms.value * terms.per_person) filter (where not terms.is_averted) as death_rate,
        list(terms.value * terms.per_person) filter (where terms.is_averted) as falls,
        list(terms.weights) filter (where terms.is_averted) as weights
    from {{ ref('int_projected_terms') }} as terms
    where terms.measure = 'deaths'
    group by terms.band_id
),

people as (
    select
        bands.place_id,
        bands.sex,
        lived.year,
        sum(lived.alive) as alive,
        sum(lived.alive_with_policy) as alive_with_policy,
        sum(lived.entering - lived.leaving - lived.person_years * rates.death_rate) as change,
        sum(
            lived.entering_with_policy - lived.leaving_with_policy
            - lived.person_years_with_policy * (rates.death_rate - coalesce(list_sum(list_transform(
                rates.falls,
                {{ lambda_of_two('fall', 'term') }}
                fall * rates.weights[term][lived.year - bands.start_year + 1]  -- noqa: RF02
            )), 0))
        ) as change_with_policy
    from bands
    inner join rates on bands.band_id = rates.band_id
    inner join {{ ref('int_projected_draws') }} as lived on bands.band_id = lived.stratum_id
    group by bands.place_id, bands.sex, lived.year
),

idle as (
    select scenario from {{ ref('int_projected_places') }} where changes_nothing
)

select
    'people are conserved' as identity,
    concat_ws(', ', place_id, sex, year) as row_keys
from people
window by_year as (partition by place_id, sex order by year)
qualify
    1e-9 * alive < greatest(
        abs(lead(alive) over by_year - alive - change),
        abs(lead(alive_with_policy) over by_year - alive_with_policy - change_with_policy)
    )
union all
select
    'no change gives zero in every draw' as identity,
    concat_ws(', ', scenario, location, sex, age, impacts.year) as row_keys
from impacts
semi join idle using (scenario)
inner join strata using (scenario, location, sex, age)
-- Draws are kept in single precision.
where
    100 * strata.rounding < greatest(
        {%- for name in measures %}
            {%- for end in ['', '_lower', '_upper'] %}
                abs(impacts.{{ name ~ end }}), abs(impacts.cumulative_{{ name ~ end }}),
            {%- endfor %}
        {%- endfor %}
        0
    )
union all
select
    'cumulative is the running sum' as identity,
    concat_ws(', ', scenario, location, sex, age, impacts.year) as row_keys
from impacts
inner join strata using (scenario, location, sex, age)
window by_year as (partition by strata.stratum_id order by impacts.year)
qualify
    strata.rounding < greatest(
        {%- for name in measures %}
            abs(
                impacts.cumulative_{{ name }} - impacts.{{ name }}
                - lag(impacts.cumulative_{{ name }}, 1, 0) over by_year
            ),
        {%- endfor %}
        0
    )
union all
select
    'draws are projected as central values are' as identity,
    concat_ws(', ', scenario, location, sex, age, draws.year) as row_keys
from {{ ref('int_projected_draws') }} as draws
inner join strata on draws.stratum_id = strata.stratum_id
left join impacts using (scenario, location, sex, age, year)
where
    impacts.dalys_averted is null or strata.rounding < greatest(
        {%- for name in measures %}
            abs(impacts.{{ name }} - draws.{{ name }}),
            abs(impacts.cumulative_{{ name }} - draws.cumulative_{{ name }}),
        {%- endfor %}
        0
    )
