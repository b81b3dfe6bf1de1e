select
    severity,
    input,
    code,
    message
from {{ ref('int_findings') }}
order by severity desc, input asc, code asc, message asc
