with shares as (
    select
        total_id,
        sum(attributable) as attributable,
        sum(abs(attributable)) as size
    from {{ stored_rows(ref('attributable_share')) }}
    where measure != 'dalys'
    group by total_id
)

select joint.total_id
from {{ stored_rows(ref('aggregated_paf')) }} as joint
left join shares on joint.total_id = shares.total_id
where
    list_contains(joint.risk, 'All risks')
    and joint.attributable is not null
    and (abs(joint.attributable - shares.attributable) <= 1e-9 * (shares.size + joint.burden))
    is not true
    -- DALYs given alone have a PAF only where both endpoints agree, and a share may not.
    and joint.measure != 'dalys'
