-- depends_on: {{ ref('int_findings') }}
with locations as ({{ names_of('location') }})

select
    locations.name as location,
    results.year,
    results.sex,
    results.age,
    results.age_start,
    results.age_end,
    results.week_start as gestation_start,
    results.week_end as gestation_end,
    results.gram_start as birthweight_start,
    results.gram_end as birthweight_end,
    results.birth_share,
    results.value as prevalence,
    results.lower as prevalence_lower,
    results.upper as prevalence_upper,
    results.rr,
    results.rr_lower,
    results.rr_upper
from {{ ref('int_birth_results') }} as results
inner join locations on results.location_key = locations.name_key
where results.category is not null
order by all
