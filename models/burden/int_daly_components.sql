with cells as (
    select * from {{ ref('int_cell_counts') }}
)

select
    dalys.count_id,
    parts.count_id as part_id
from cells as dalys
inner join cells as parts
    on
        dalys.location = parts.location
        and {{ same_year('dalys', 'parts') }}
        and dalys.cause = parts.cause
        and {{ stratum_contains('dalys', 'parts') }}
        and dalys.is_age_unknown = parts.is_age_unknown
        and (not dalys.is_age_remainder or dalys.age = parts.age)
where dalys.measure = 'dalys' and parts.measure in ('ylls', 'ylds')
qualify
    abs(dalys.burden - sum(parts.burden) over (partition by dalys.count_id)) <= 1e-9 * dalys.burden
