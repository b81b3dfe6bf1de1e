-- depends_on: {{ ref('int_findings') }}
{%- set measures = ['deaths_averted', 'life_years_gained', 'ylds_averted', 'dalys_averted'] %}

with levels as ({{ levels_of('location') }}),

by_band as (
    select
        band_id,
        year,
        fsum(averted) filter (where measure = 'deaths') as deaths,
        fsum(averted) filter (where measure = 'life_years') as life_years,
        fsum(averted) filter (where measure = 'ylds') as ylds
    from ({{ averted_by_term() }})
    group by band_id, year
),

with_ylds as (
    select distinct place_id from {{ ref('int_projected_terms') }}
    where measure = 'ylds' and band_id is not null
),

strata as (
    select
        band_id,
        place_id in (select with_ylds.place_id from with_ylds) as has_ylds,
        unnest(strata, recursive := true)  -- noqa: AL03
    from {{ ref('int_projected_bands') }}
),

yearly as (
    select
        strata.stratum_id,
        strata.location_id,
        strata.sex,
        strata.age,
        strata.age_start,
        strata.age_end,
        by_band.year,
        fsum(by_band.deaths) as deaths_averted,
        fsum(by_band.life_years) as life_years_gained,
        case when bool_and(strata.has_ylds) then coalesce(fsum(by_band.ylds), 0) end
            as ylds_averted,
        life_years_gained + coalesce(fsum(by_band.ylds), 0) as dalys_averted
    from strata
    inner join by_band on strata.band_id = by_band.band_id
    group by
        strata.stratum_id, strata.location_id, strata.sex, strata.age, strata.age_start,
        strata.age_end, by_band.year
),

running as (
    select
        *,
        sum(deaths_averted) over so_far as cumulative_deaths_averted,
        sum(life_years_gained) over so_far as cumulative_life_years_gained,
        sum(ylds_averted) over so_far as cumulative_ylds_averted,
        sum(dalys_averted) over so_far as cumulative_dalys_averted
    from yearly
    window so_far as (partition by stratum_id order by year)
)

select
    places.scenario,
    places.location,
    running.year,
    running.sex,
    running.age,
    running.age_start,
    {{ public_age_end('running.age_end') }} as age_end,
    {%- for span in ['', 'cumulative_'] %}
        {%- for name in measures %}
            running.{{ span ~ name }},
            {%- for end in ['_lower', '_upper'] %}
                case when running.{{ name }} is not null then draws.{{ span ~ name ~ end }} end
                    as {{ span ~ name ~ end }},
            {%- endfor %}
        {%- endfor %}
    {%- endfor %}
    levels.level as location_level,
    (running.sex != 'both')::integer as sex_level,
    (running.age != 'All ages')::integer as age_level,
    places.base_year
from running
inner join {{ ref('int_projected_places') }} as places on running.location_id = places.location_id
inner join {{ ref('int_projected_draws') }} as draws
    on running.stratum_id = draws.stratum_id and running.year = draws.year
left join levels on places.location = levels.name
order by running.stratum_id, running.year
