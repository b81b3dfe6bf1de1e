-- Those of a study's only risk are stored with aggregated_paf.
-- depends_on: {{ ref('int_results_gate') }}, {{ ref('aggregated_paf') }}
with risks as ({{ names_of('risk') }}),

results as ({{ total_results('share') }} and quantities.is_summed)

select
    {{ public_stratum('totals') }},
    risks.name as risk,
    totals.cause,
    totals.measure,
    totals.is_remainder,
    {{ public_levels('totals') }},
    rates.burden,
    results.attributable,
    results.attributable_lower,
    results.attributable_upper,
    results.paf,
    results.paf_lower,
    results.paf_upper,
    results.attributable_rate,
    results.attributable_rate_lower,
    results.attributable_rate_upper,
    totals.total_id
from results
inner join {{ ref('int_totals') }} as totals on results.total_id = totals.total_id
inner join {{ ref('int_rates') }} as rates on results.total_id = rates.total_id
inner join risks on results.risk_key = risks.name_key
order by totals.total_id, risks.name
