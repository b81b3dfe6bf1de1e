select distinct pafs.draws_id
from {{ ref('int_cell_pafs') }} as pafs
inner join {{ ref('int_cells') }} as cells on pafs.cell_id = cells.cell_id
where {{ is_own('cells.location_key') }}
