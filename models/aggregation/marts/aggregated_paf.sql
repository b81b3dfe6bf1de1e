-- This only lays the results out. Their equations are in int_joint_pafs, int_attributable_counts,
-- int_attributable_totals, int_rates and int_aggregated_pafs, in that order.
-- depends_on: {{ ref('int_results_gate') }}
with risk_levels as ({{ levels_of('risk') }}),

results as ({{ total_results('mean') }}),

conservative as ({{ total_results('conservative') }})

select
    {{ public_stratum('totals') }},
    scope.risk,
    totals.cause,
    totals.measure,
    totals.is_remainder,
    {{ public_levels('totals') }},
    risk_levels.level as risk_level,
    totals.population,
    rates.burden,
    rates.burden_rate,
    results.attributable,
    results.attributable_lower,
    results.attributable_upper,
    results.paf,
    results.paf_lower,
    results.paf_upper,
    results.attributable_rate,
    results.attributable_rate_lower,
    results.attributable_rate_upper,
    coalesce(results.burden_covered, 0) as burden_covered,
    conservative.attributable as attributable_conservative,
    conservative.paf as paf_conservative,
    conservative.attributable_rate as attributable_rate_conservative
from {{ ref('int_totals') }} as totals
inner join {{ ref('int_rates') }} as rates on totals.total_id = rates.total_id
inner join {{ ref('int_risk_scope') }} as scope
    on totals.location = scope.location and {{ same_year('totals', 'scope') }}
left join risk_levels on scope.risk = risk_levels.name
left join results on totals.total_id = results.total_id and scope.risk_key = results.risk_key
left join conservative
    on totals.total_id = conservative.total_id and scope.risk_key = conservative.risk_key
order by scope.risk, totals.total_id
