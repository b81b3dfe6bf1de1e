-- depends_on: {{ ref('int_findings') }}
select
    location,
    year,
    risk,
    cause,
    status,
    reason,
    measure,
    burden,
    burden_at_stake,
    source
from {{ ref('int_pair_coverage') }}
order by location, year, risk, cause
