select
    row_id,
    origin,
    input,
    location_key,
    year::integer as year,
    sex,
    age_start,
    age_end,
    value,
    rounding
from {{ ref('stg_input_rows') }}
where input = 'population'
