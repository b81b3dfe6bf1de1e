select
    row_id,
    origin,
    input,
    location_key,
    year::integer as year,
    sex,
    age_start,
    age_end,
    is_age_unknown,
    cause_key,
    measure,
    measure_key,
    value,
    lower,
    upper,
    se,
    given_draws,
    rounding
from {{ ref('stg_input_rows') }}
where input = 'burden'
