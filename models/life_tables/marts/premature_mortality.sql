-- probability = 1 - product of (1 - q) over the bands from 30 to 70: see int_life_tables
-- depends_on: {{ ref('int_findings') }}
with last_bands as (
    select
        bands.*,
        intervals.lower,
        intervals.upper
    from {{ ref('int_life_tables') }} as bands
    inner join {{ ref('int_life_table_intervals') }} as intervals
        on bands.table_id = intervals.table_id and bands.age_start = intervals.age_start
    where bands.purpose = 'premature'
)

select
    today.location,
    today.year,
    today.sex,
    today.cause,
    changed.risk,
    today.dead_by_the_end as probability,
    today.lower as probability_lower,
    today.upper as probability_upper,
    changed.dead_by_the_end as probability_without_risk,
    changed.lower as probability_without_risk_lower,
    changed.upper as probability_without_risk_upper
from last_bands as today
left join last_bands as changed
    on today.stratum_id = changed.stratum_id and changed.risk is not null
where today.risk is null
order by today.table_id, changed.table_id
