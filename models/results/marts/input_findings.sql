select
    severity,
    input,
    code,
    message,
    rank,
    measure,
    burden_at_stake,
    share_at_stake
from {{ ref('int_findings') }}
order by rank
