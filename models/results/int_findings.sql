-- depends_on: {{ ref('int_gate') }}
select
    severity,
    input,
    code,
    message
from ({{ stacked_findings(['checks', 'findings']) }})
