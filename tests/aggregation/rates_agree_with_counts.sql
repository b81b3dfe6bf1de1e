select {{ identity_keys('totals') }}
from {{ stored_rows(ref('aggregated_paf')) }} as totals
where
    abs(totals.attributable_rate * totals.population / 100000 - totals.attributable)
    > 1e-9 * abs(totals.attributable)
    or abs(totals.paf * totals.burden_rate - totals.attributable_rate)
    > 1e-9 * abs(totals.attributable_rate)
