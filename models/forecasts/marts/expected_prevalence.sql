-- depends_on: {{ ref('int_findings') }}
with places as ({{ names_of('location') }})

select
    curves.indicator,
    {{ named_stratum('curves') }},
    curves.is_cell as is_most_detailed,
    case
        when bool_or(curves.is_cell) over (partition by curves.topic, curves.location_key)
            then known.sdi
    end as sdi,
    estimates.value as observed,
    curves.value as expected
from {{ ref('int_forecasts') }} as curves
inner join {{ ref('int_estimates') }} as estimates
    on
        curves.indicator = estimates.indicator
        and estimates.category is null
        and {{ same_stratum('curves', 'estimates') }}
left join {{ ref('int_place_sdi') }} as known
    on curves.location_key = known.location_key and curves.year = known.year
inner join places on curves.location_key = places.name_key
where curves.record = 'expected'
order by all
