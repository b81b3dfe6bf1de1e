-- This only lays the results out. Their equation is in int_attributable_counts.
-- depends_on: {{ ref('int_results_gate') }}
with scope as (
    select * from {{ ref('int_risk_scope') }} where is_detailed
),

results as ({{ cell_results('mean') }}),

intervals as ({{ cell_sums('mean') }}),

conservative as ({{ cell_results('conservative') }})

select
    {{ public_stratum('cells') }},
    scope.risk,
    cells.cause,
    cells.measure,
    cells.is_remainder,
    cells.burden,
    results.attributable,
    intervals.lower as attributable_lower,
    intervals.upper as attributable_upper,
    conservative.attributable as attributable_conservative
from {{ ref('int_burden_cells') }} as cells
inner join scope on cells.location = scope.location and {{ same_year('cells', 'scope') }}
left join results on cells.count_id = results.count_id and scope.risk_key = results.risk_key
left join intervals on cells.count_id = intervals.count_id and scope.risk_key = intervals.risk_key
left join conservative
    on cells.count_id = conservative.count_id and scope.risk_key = conservative.risk_key
order by scope.risk, cells.measure, cells.cell_id
