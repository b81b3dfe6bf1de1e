-- depends_on: {{ ref('int_findings') }}
with places as ({{ names_of('location') }})

select
    results.indicator,
    {{ named_stratum('results') }},
    results.row_id::integer as survey_row,
    results.origin as source,
    results.survey,
    results.definition_key as definition,
    results.derived_from,
    results.status,
    results.reason,
    results.value,
    results.se,
    results.sample_size,
    results.adjusted_value,
    results.adjusted_se,
    results.predicted,
    results.predicted_lower,
    results.predicted_upper,
    results.final_estimate
from {{ ref('int_survey_results') }} as results
inner join places on results.location_key = places.name_key
order by all
