with cells as (
    select * replace (unnest(risk) as risk)  -- noqa: AM04
    from {{ stored_rows(ref('attributable_burden')) }}
    where measure != 'dalys' and attributable is not null
),

pafs as (
    select * from {{ ref('paf') }}
)

select {{ identity_keys('cells') }}
from cells
left join pafs
    on
        {{ same_keys('cells', 'pafs', ['measure']) }}
        and pafs.endpoint = if(cells.measure in ('deaths', 'ylls'), 'mortality', 'morbidity')
where
    abs(cells.attributable - pafs.paf * cells.burden) <= 1e-9 * abs(cells.attributable) is not true
union all
-- No cell that has a PAF goes without a result.
select {{ identity_keys('cells') | replace('cells.risk', 'pafs.risk') }}
from {{ stored_rows(ref('attributable_burden')) }} as cells
inner join pafs
    on
        {{ same_keys('cells', 'pafs', ['measure', 'risk']) }}
        and pafs.endpoint = if(cells.measure in ('deaths', 'ylls'), 'mortality', 'morbidity')
where
    cells.measure != 'dalys' and cells.attributable is null and pafs.paf is not null
    and list_contains(cells.risk, pafs.risk)
