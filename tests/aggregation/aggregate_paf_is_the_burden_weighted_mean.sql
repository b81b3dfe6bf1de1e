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
