select {{ identity_keys('cells') }}
from {{ stored_rows(ref('attributable_burden')) }} as cells
where cells.attributable > cells.burden * (1 + 1e-9)
union all
select {{ identity_keys('totals') }}
from {{ stored_rows(ref('aggregated_paf')) }} as totals
where
    totals.attributable > totals.burden * (1 + 1e-9)
    or totals.attributable_rate > totals.burden_rate * (1 + 1e-9)
    -- Draws are stored in single precision.
    or greatest(totals.paf, totals.paf_upper) > 1 + 1e-6
