-- depends_on: {{ ref('int_findings') }}
with places as ({{ names_of('location') }})

select
    estimates.indicator,
    {{ named_stratum('estimates') }},
    estimates.is_cell as is_most_detailed,
    estimates.value,
    estimates.lower as value_lower,
    estimates.upper as value_upper
from {{ ref('int_estimates') }} as estimates
inner join places on estimates.location_key = places.name_key
where estimates.category is null
order by all
