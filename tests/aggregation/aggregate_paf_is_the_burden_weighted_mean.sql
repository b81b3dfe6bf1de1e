with {{ central_results() }}

-- A cell's PAF times its weight is its attributable burden. The other totals are sums of these.
select total_id from ({{ breaks_sum_of_cells() }})
union all
select total_id
from {{ stored_rows(ref('aggregated_paf')) }}
where
    burden is not null
    and (
        (paf is null) != (attributable is null or burden = 0)
        or abs(coalesce(paf, 0) * burden - attributable) > 1e-9 * abs(attributable)
    )
union all
-- The sums check a total's burden on the row of all risks, and every other row repeats it.
select others.total_id
from {{ stored_rows(ref('aggregated_paf')) }} as others
inner join {{ stored_rows(ref('aggregated_paf')) }} as joint on others.total_id = joint.total_id
where
    list_contains(joint.risk, 'All risks') and not list_contains(others.risk, 'All risks')
    and (others.burden, others.burden_rate) is distinct from (joint.burden, joint.burden_rate)
