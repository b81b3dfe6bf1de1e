select
    indicator,
    location,
    year
from {{ ref('prevalence_forecast') }}
where least(value, value_lower) < 0 or greatest(value, value_upper) > 1 + 1e-12
