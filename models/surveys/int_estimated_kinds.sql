with estimated as (
    select distinct
        indicator,
        category
    from {{ ref('int_estimates') }}
)

select
    estimated.indicator,
    estimated.category as estimated_category,
    indicators.risk_key,
    if(indicators.transform = 'logit', 'category', 'mean') as kind,
    coalesce(estimated.category, indicators.category) as category,
    coalesce(lower(estimated.category), indicators.category_key) as category_key,
    if(kind = 'mean', indicators.sd, null) as sd
from estimated
inner join {{ ref('int_indicators') }} as indicators on estimated.indicator = indicators.indicator
where
    indicators.risk_key is not null
    and (estimated.category is not null or not indicators.is_nutrition)
