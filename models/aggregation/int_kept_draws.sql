select
    kept.draws_id,
    kept.year,
    sums.value_draws
from {{ ref('int_draw_sums') }} as sums
inner join {{ ref('int_kept_totals') }} as kept
    on sums.summed_quantity_id = kept.summed_quantity_id and sums.total_id = kept.total_id
where sums.value_draws is not null
