-- depends_on: {{ ref('int_findings') }}
select
    errors.indicator,
    errors.model,
    errors.weight,
    errors.year as first_held_out_year,
    topics.last_year as last_held_out_year,
    errors.rmse_in_sample,
    errors.rmse_out_of_sample
from {{ ref('int_forecasts') }} as errors
inner join {{ ref('int_topics') }} as topics on errors.topic = topics.topic
where errors.record = 'error'
order by all
