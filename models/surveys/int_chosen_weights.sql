with stated as (
    select
        indicators.indicator,
        weights.family,
        weights.weight
    from {{ ref('stg_input_rows') }} as weights
    inner join {{ ref('int_indicators') }} as indicators
        on weights.indicator_key = indicators.indicator_key
    where weights.input = 'indicator_weights'
)

select
    indicator,
    family,
    weight,
    'indicator_weights' as source
from stated
union all
select
    indicator,
    family,
    weight,
    'microdata' as source
from {{ ref('int_fitted_weights') }}
where family is not null and indicator not in (select stated.indicator from stated)
