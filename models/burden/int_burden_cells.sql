select
    cells.*,  -- noqa: AM04
    case
        when remainders.count_id is null then counts.draws_id
        else {{ draws_id('remainder', 'cells.count_id') }}
    end as own_draws_id,
    cells.count_id in (select sums.count_id from {{ ref('int_daly_components') }} as sums)
        as is_sum_of_ylls_and_ylds
from {{ ref('int_cell_counts') }} as cells
inner join {{ ref('int_counts') }} as counts on cells.count_id = counts.count_id
left join {{ ref('int_count_remainders') }} as remainders on cells.count_id = remainders.count_id
