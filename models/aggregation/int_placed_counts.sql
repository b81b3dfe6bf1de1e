select
    location_years.location_year_id,
    dense_rank() over (
        order by cells.measure, cells.cause, cells.sex, cells.age_start, cells.age
    ) as cause_stratum_id,
    cells.count_id,
    cells.cell_id,
    cells.measure,
    cells.burden,
    if(cells.is_sum_of_ylls_and_ylds, 0, cells.own_draws_id) as draws_id,
    cells.is_sum_of_ylls_and_ylds
from {{ ref('int_burden_cells') }} as cells
inner join {{ ref('int_location_years') }} as location_years
    on cells.location = location_years.location and {{ same_year('cells', 'location_years') }}
