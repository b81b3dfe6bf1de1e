with {{ central_results() }}

-- A cell's PAF times its weight is its attributable burden, which is checked on its own.
select *
from ({{ breaks_sum_of_cells(or_else='
    abs(coalesce(totals.paf, 0) * sums.burden - sums.attributable) > sums.attributable_slack
    or (sums.attributable is null and totals.paf is not null)
') }})
