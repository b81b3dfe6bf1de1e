with stated as ({{ rows_with_draws('sequela_prevalence') }}),

sequelae as (
    select
        stated.* replace (places.location_key as location_key, places.year as year),
        places.sequela_id
    from stated
    inner join {{ ref('int_sequela_places') }} as places on stated.row_id = places.row_id
    where not places.is_displaced
),

weights as ({{ rows_with_draws('disability_weights') }}),

people as (
    select * from {{ ref('stg_population') }}
),

bands as (
    select distinct
        age_start,
        age_end
    from sequelae
),

population as ({{ population_in_bands('people', 'bands') }})

select
    sequelae.sequela_id,
    sequelae.row_id,
    sequelae.origin,
    dense_rank() over (
        order by
            sequelae.location_key, sequelae.year, sequelae.sex, sequelae.age_start, sequelae.age_end
    ) as stratum_id,
    sequelae.location_key,
    sequelae.year,
    sequelae.sex,
    sequelae.age_start,
    sequelae.age_end,
    sequelae.cause_key,
    sequelae.sequela,
    sequelae.sequela_key,
    population.value as population,
    sequelae.value as prevalence,
    sequelae.value_draws as prevalence_draws,
    weights.value as disability_weight,
    weights.value_draws as disability_weight_draws
from sequelae
left join weights on sequelae.sequela_key = weights.sequela_key
left join population on {{ same_stratum('sequelae', 'population') }}
