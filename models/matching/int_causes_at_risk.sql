select distinct cells.cause_key
from {{ ref('int_matches') }} as matches
inner join {{ ref('int_cells') }} as cells on matches.cell_id = cells.cell_id
where matches.calculation_id is not null
