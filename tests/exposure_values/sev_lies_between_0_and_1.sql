select
    location,
    year,
    sex,
    age,
    risk
from {{ ref('summary_exposure_value') }}
-- Draws are stored in single precision.
where least(sev, sev_lower) < 0 or greatest(sev, sev_upper) > 1 + 1e-6
