-- depends_on: {{ ref('int_findings') }}
with fits as ({{ fitted('parameter') }})

select
    indicator,
    sex,
    parameter,
    value
from fits
union all
select
    indicator,
    'both' as sex,
    'weight of ' || family as parameter,
    weight as value
from {{ ref('int_indicator_shapes') }}
where indicator in (select fits.indicator from fits)
order by all
