-- depends_on: {{ ref('int_findings') }}
with places as ({{ names_of('location') }})

select
    forecasts.indicator,
    {{ named_stratum('forecasts') }},
    forecasts.is_cell as is_most_detailed,
    forecasts.value,
    forecasts.lower as value_lower,
    forecasts.upper as value_upper,
    forecasts.people as population
from {{ ref('int_forecasts') }} as forecasts
inner join {{ ref('int_topics') }} as topics on forecasts.topic = topics.topic
inner join places on forecasts.location_key = places.name_key
where forecasts.record = 'prevalence' and forecasts.year >= topics.last_year
order by all
