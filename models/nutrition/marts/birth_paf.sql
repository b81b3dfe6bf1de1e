-- depends_on: {{ ref('int_findings') }}
with locations as ({{ names_of('location') }})

select
    locations.name as location,
    results.year,
    results.sex,
    results.age,
    results.age_start,
    results.age_end,
    results.risk,
    results.value as paf,
    results.lower as paf_lower,
    results.upper as paf_upper,
    results.mortality as death_probability,
    model.theta as copula_theta
from {{ ref('int_birth_results') }} as results
inner join locations on results.location_key = locations.name_key
cross join {{ ref('int_birth_model') }} as model
where results.risk is not null
order by all
