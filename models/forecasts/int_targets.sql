with stated as (
    select * from {{ ref('stg_input_rows') }} where input = 'targets'
)

select
    stated.row_id,
    stated.origin,
    stated.target_set,
    coalesce(indicators.indicator, stated.indicator) as indicator,
    stated.location_key,
    stated.baseline_year::integer as baseline_year,
    stated.target_year::integer as target_year,
    stated.direction,
    coalesce(stated.basis, 'prevalence') as basis,
    stated.level,
    stated.relative_change
from stated
left join {{ ref('int_indicators') }} as indicators
    on stated.indicator_key = indicators.indicator_key
union all by name
select
    *,  -- noqa: AM04
    'all locations' as location_key
from {{ ref('nutrition_targets') }}
where lower(target_set) not in (select lower(stated.target_set) from stated)
