-- depends_on: {{ ref('int_findings') }}
with places as ({{ names_of('location') }}),

risks as ({{ names_of('risk') }})

select
    risks.name as risk,
    {{ named_stratum('estimates') }},
    estimates.category,
    estimates.is_cell as is_most_detailed,
    estimates.value as prevalence,
    estimates.lower as prevalence_lower,
    estimates.upper as prevalence_upper
from {{ ref('int_estimates') }} as estimates
inner join {{ ref('int_topics') }} as topics on estimates.topic = topics.topic
inner join risks on topics.risk_key = risks.name_key
inner join places on estimates.location_key = places.name_key
where estimates.category is not null
order by all
