select
    risk,
    location,
    year,
    sex,
    age
from {{ ref('exposure_category') }}
group by risk, location, year, sex, age
having abs(sum(prevalence) - 1) > 1e-9 or min(prevalence) < 0
